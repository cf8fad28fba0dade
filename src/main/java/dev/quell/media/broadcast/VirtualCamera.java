package dev.quell.media.broadcast;

import dev.quell.media.camera.DeviceLibrary;
import dev.quell.media.container.Container;
import dev.quell.media.ffmpeg.Outlet;
import dev.quell.support.QuellException;
import java.io.File;
import java.io.IOException;
import java.util.function.BooleanSupplier;

/** A v4l2loopback device, which other programs see as a camera. */
record VirtualCamera(String name) implements Receiver {
  static boolean isNamedBy(String out) {
    try {
      // A link such as those in /dev/v4l/by-id counts too.
      return new File(out).getCanonicalPath().matches("/dev/video\\d+");
    } catch (IOException malformed) {
      return false;
    }
  }

  @Override
  public Container container() {
    DeviceLibrary.load();
    return Container.ofRawFrames("v4l2");
  }

  @Override
  public Outlet connect(BooleanSupplier givenUp) {
    if (!new File(name).exists()) {
      throw new QuellException("cannot send to " + name + ": there is no such device");
    }
    return Outlet.ofDevice(name);
  }

  @Override
  public boolean calls() {
    return false;
  }

  @Override
  public String advice() {
    File device = new File(name);
    return device.exists() && !device.canWrite()
        ? "join the group 'video'"
        : "it must be a virtual camera that nothing else feeds, as made by"
            + " 'sudo modprobe v4l2loopback video_nr=10 exclusive_caps=1'";
  }
}
