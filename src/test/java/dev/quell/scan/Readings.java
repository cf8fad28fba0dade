package dev.quell.scan;

import dev.quell.engine.Engine;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.pipeline.Processed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** What the scanner tells, with a real denoiser in front of it. */
final class Readings {
  private Readings() {}

  static List<String> ofStill(String method, Frame frame) {
    return read(
        Engine.forStill(settings(method)),
        CodeScanner.forStill(CodeScanner.allFormats()),
        1,
        index -> frame.retain());
  }

  static List<String> ofVideo(String method, int frames, IntFunction<Frame> camera) {
    return read(
        Engine.forVideo(settings(method)),
        CodeScanner.forVideo(CodeScanner.allFormats()),
        frames,
        camera);
  }

  private static Settings settings(String method) {
    return CodeScanner.forReading(Settings.defaults().withMethod(method).withThreads(1));
  }

  private static List<String> read(
      Engine engine, CodeScanner scanner, int frames, IntFunction<Frame> camera) {
    List<String> told = new ArrayList<>();
    Consumer<Processed> sink =
        frame -> {
          told.addAll(Scene.said(scanner.scan(frame).appeared()));
          frame.release();
        };
    try (engine) {
      for (int index = 0; index < frames; index++) {
        engine.push(camera.apply(index), sink);
      }
      engine.finish(sink);
    }
    return told;
  }
}
