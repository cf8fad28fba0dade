package dev.quell.media.broadcast;

import dev.quell.media.container.Container;
import dev.quell.media.ffmpeg.Outlet;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Something that takes video in real time, and may stall or go away. */
public interface Receiver {
  /** The receiver that an output's name stands for, or empty if it names a file. */
  static Optional<Receiver> named(String out) {
    if (NetworkReceiver.isNamedBy(out)) {
      return Optional.of(new NetworkReceiver(out));
    }
    return VirtualCamera.isNamedBy(out) ? Optional.of(new VirtualCamera(out)) : Optional.empty();
  }

  /** What to call it, with no secret in it. */
  String name();

  Container container();

  /** Connects, or throws. Every wait on the outlet ends once {@code givenUp} holds. */
  Outlet connect(BooleanSupplier givenUp);

  /** Whether it is the one that calls, which it may do at any time. */
  boolean calls();

  /** What to try if the first frame cannot be sent. */
  String advice();
}
