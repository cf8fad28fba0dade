package dev.quell.repair;

import java.util.Locale;

/** A kind of damage that a denoiser would take for detail. */
public enum Fault {
  HOT_PIXELS,
  BANDS,
  DUST,
  FLICKER;

  /** The name that options take. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
