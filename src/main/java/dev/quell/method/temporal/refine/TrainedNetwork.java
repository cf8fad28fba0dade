package dev.quell.method.temporal.refine;

import dev.quell.network.Safetensors;
import dev.quell.network.UNet;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The trained networks. Each is read when first needed, and then shared by all streams. */
enum TrainedNetwork {
  SMALL,
  LARGE,
  PHOTO;

  private @Nullable UNet net;

  synchronized UNet net() {
    if (net == null) {
      net =
          new UNet(
              Safetensors.load(
                  TrainedNetwork.class, name().toLowerCase(Locale.ROOT) + ".safetensors"));
    }
    return net;
  }
}
