package dev.quell.method.texture;

import dev.quell.method.Denoiser;
import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.support.QuellException;
import dev.quell.support.Workers;
import java.util.List;

/** Reserves the name {@code waveatom}. */
public final class WaveAtomMethod implements Method {
  @Override
  public String name() {
    return "waveatom";
  }

  @Override
  public String summary() {
    return "Not built yet.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of();
  }

  @Override
  public Denoiser create(Parameters parameters, Workers workers) {
    throw new QuellException("waveatom is not built yet");
  }
}
