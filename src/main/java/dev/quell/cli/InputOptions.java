package dev.quell.cli;

import dev.quell.image.FrameFormat;
import dev.quell.media.MediaInputs;
import dev.quell.media.file.FileKinds;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.method.Parameter;
import dev.quell.support.QuellException;
import dev.quell.support.Times;
import dev.quell.support.UsageException;
import java.io.File;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read an input: its range, a camera's mode, and whom to trust. */
final class InputOptions {
  @Option(
      names = "--start",
      order = 30,
      paramLabel = "T",
      description = "Begin at this time: seconds, or [H:]M:S.")
  @Nullable String start;

  @Option(names = "--duration", order = 31, paramLabel = "T", description = "Stop after this long.")
  @Nullable String duration;

  @Option(
      names = "--size",
      order = 32,
      paramLabel = "WxH",
      description = "The frame size to ask of a camera.")
  @Nullable String size;

  @Option(
      names = "--fps",
      order = 33,
      paramLabel = "N",
      description = "The frame rate to ask of a camera.")
  @Nullable String fps;

  @Option(
      names = "--insecure",
      order = 34,
      description = "Send a URL's password even if the server's certificate is not trusted.")
  boolean insecure;

  ReadOptions readOptions(Messages messages) {
    return ReadOptions.DEFAULT
        .withRange(
            start == null ? 0 : Times.seconds("--start", start),
            duration == null ? Double.POSITIVE_INFINITY : Times.seconds("--duration", duration))
        .withCamera(
            Optional.ofNullable(size).map(InputOptions::size),
            fps == null ? OptionalDouble.empty() : OptionalDouble.of(rate(fps)))
        .withInsecure(insecure)
        .withNotices(messages::warn);
  }

  /** Opens what the user typed, and warns of an option that means nothing for it. */
  MediaInput open(String in, Messages messages) {
    MediaInput input = MediaInputs.open(in, readOptions(messages));
    if (!input.info().live() && (size != null || (fps != null && !FileKinds.isSequence(in)))) {
      messages.warn(
          (size != null ? "--size" : "--fps") + " is for cameras, and has no effect here");
    }
    return input;
  }

  static boolean isFolder(String in) {
    return !in.equals("-") && new File(in).isDirectory();
  }

  static void checkNamed(String label, @Nullable String name) {
    if ("".equals(name)) {
      throw new UsageException(label + " is an empty name");
    }
  }

  static void checkStandardInput(String in, @Nullable String reference) {
    if (in.equals("-") && in.equals(reference)) {
      throw new UsageException("IN and --reference cannot both be standard input");
    }
  }

  private static ReadOptions.Size size(String text) {
    Matcher sides = Pattern.compile("(\\d{1,9})[xX\u00D7](\\d{1,9})").matcher(text.strip());
    if (!sides.matches()) {
      throw new UsageException("--size takes WxH, such as 1280x720, not '" + text + "'");
    }
    int width = Integer.parseInt(sides.group(1));
    int height = Integer.parseInt(sides.group(2));
    try {
      FrameFormat.checkSize(width, height);
    } catch (QuellException refused) {
      throw new UsageException("--size: " + refused.getMessage());
    }
    return new ReadOptions.Size(width, height);
  }

  private static double rate(String text) {
    return Parameter.derivedReal("--fps", "", 0.01, 1000).parse(text.strip());
  }
}
