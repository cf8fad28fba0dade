package dev.quell.method;

import dev.quell.support.Workers;
import java.util.List;

/** A way to denoise. Help, validation and the window's controls all come from its table. */
public interface Method {
  /** The name that {@code --method} takes. */
  String name();

  /** One line on what it does and what it is for. */
  String summary();

  List<Parameter<?>> parameters();

  /** A denoiser for one stream. Every picture that it gets has the shape of the first. */
  PictureDenoiser create(Parameters parameters, Workers workers);
}
