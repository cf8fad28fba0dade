package dev.quell.method.temporal;

import dev.quell.engine.Engine;
import dev.quell.engine.Preset;
import dev.quell.engine.Settings;
import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.method.temporal.refine.Refiner;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.motion.MotionField;
import dev.quell.pipeline.Processed;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Records what the filter hands to its last stage, for tools/training, whose records.py describes
 * the format. Arguments: a preset, a folder of noisy input, and a folder for the records. The input
 * is 4:2:0 Y4M clips, or files of square photos that are each a layout's number and three planes.
 */
public final class TrainingExporter implements Refiner {
  private static final int CELL = 4;
  private static final int PHOTO_SIDE = 192;
  private static final List<FrameFormat> PHOTO_LAYOUTS =
      List.of(
          FrameFormat.rgb(PHOTO_SIDE, PHOTO_SIDE, 8),
          new FrameFormat(PHOTO_SIDE, PHOTO_SIDE, ColorModel.YUV, 0, 0, 8, false),
          FrameFormat.yuv420(PHOTO_SIDE, PHOTO_SIDE, 8));

  private final ByteBuffer out = ByteBuffer.allocate(1 << 27).order(ByteOrder.LITTLE_ENDIAN);

  /** How many frames have left the engine. It shows the filter no exact repeat. */
  private int frameNumber;

  public static void main(String[] arguments) throws IOException {
    Preset preset = Preset.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    Settings settings =
        Settings.defaults().withMethod("temporal").withPreset(preset).withThreads(1);
    TrainingExporter exporter = new TrainingExporter();
    TemporalMethod.recorder = exporter;
    Path folder = Files.createDirectories(Path.of(arguments[2]));
    try (Stream<Path> files = Files.list(Path.of(arguments[1]));
        Engine video = Engine.forVideo(settings);
        Engine stills = Engine.forStill(settings)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        Path target = folder.resolve(name.replaceFirst("\\.\\w+$", ".records"));
        if (!Files.exists(target)) {
          ByteBuffer input = ByteBuffer.wrap(Files.readAllBytes(file));
          exporter.out.clear();
          if (name.endsWith(".y4m")) {
            exporter.playClip(input, video);
          } else {
            exporter.playPhotos(input, stills);
          }
          byte[] records = Arrays.copyOf(exporter.out.array(), exporter.out.position());
          Files.move(Files.write(folder.resolve("partial"), records), target);
        }
      }
    }
  }

  private void playClip(ByteBuffer input, Engine engine) {
    String header = new String(input.array(), 0, 80, StandardCharsets.ISO_8859_1);
    String[] fields = header.split(" [WHF]");
    FrameFormat format =
        FrameFormat.yuv420(Integer.parseInt(fields[1]), Integer.parseInt(fields[2]), 8);
    frameNumber = 0;
    input.position(header.indexOf('\n') + 1);
    while (input.hasRemaining()) {
      engine.push(read(input.position(input.position() + "FRAME\n".length()), format), this::count);
    }
    engine.finish(this::count);
    engine.reset();
  }

  private void playPhotos(ByteBuffer input, Engine engine) {
    for (int at = 0; at < input.limit(); at += 1 + 3 * PHOTO_SIDE * PHOTO_SIDE) {
      engine.push(read(input.position(at + 1), PHOTO_LAYOUTS.get(input.get(at))), this::count);
      engine.reset();
    }
  }

  private void count(Processed done) {
    frameNumber++;
    done.release();
  }

  private static Frame read(ByteBuffer input, FrameFormat format) {
    Frame frame = new Frame(format);
    for (int p = 0; p < format.planes(); p++) {
      input.get(frame.bytes(p));
    }
    return frame;
  }

  @Override
  public Picture refine(Filtered frame) {
    if (frame.input().still()) {
      out.putFloat(frame.input().noise().plane(0).sigma());
      putPhoto(frame.input().picture());
      putPhoto(frame.shrunk());
    } else {
      putVideo(frame);
    }
    return frame.shrunk();
  }

  /** Subsampled colour is repeated. */
  private void putPhoto(Picture picture) {
    for (Plane plane : picture.planes()) {
      int step = PHOTO_SIDE / plane.width();
      for (int i = 0; i < PHOTO_SIDE * PHOTO_SIDE; i++) {
        out.putShort(
            (short) Math.round(64 * plane.get(i % PHOTO_SIDE / step, i / PHOTO_SIDE / step)));
      }
    }
  }

  private void putVideo(Filtered frame) {
    out.putInt(frameNumber);
    Picture shrunk = frame.shrunk();
    float[] units = new float[3];
    for (int p = 0; p < 3; p++) {
      float sigma = frame.input().noise().plane(p).sigma();
      out.putFloat(sigma);
      units[p] = sigma + 1;
    }
    putMotion(frame.toPrevious(), shrunk);
    putMotion(frame.next().map(Next::motion), shrunk);
    PatchMap variance = frame.average().at(0, 0).relativeVariance();
    for (int y = 0; y < shrunk.luma().height() / CELL; y++) {
      for (int x = 0; x < shrunk.luma().width() / CELL; x++) {
        out.putFloat(variance.data[variance.index(variance.layers / 2, y + 1, x + 1)]);
      }
    }
    for (int p = 0; p < 3; p++) {
      float[] result = shrunk.plane(p).data();
      float[] noisy = frame.input().picture().plane(p).data();
      float[] average = frame.average().picture().plane(p).data();
      for (int i = 0; i < result.length; i++) {
        out.putShort((short) rounded(64 * result[i], Short.MIN_VALUE, Short.MAX_VALUE));
        out.put((byte) rounded(noisy[i], 0, 255));
        out.put((byte) rounded(24 * (average[i] - result[i]) / units[p], -127, 127));
      }
    }
  }

  private void putMotion(Optional<MotionField> motion, Picture shape) {
    out.putInt(motion.isPresent() ? 1 : 0);
    for (Plane plane : shape.planes().subList(0, 2)) {
      MotionField field = new MotionField(plane.width(), plane.height(), 16);
      motion.ifPresent(field::resample);
      for (int block = 0; block <= field.blockAt(plane.width(), plane.height()); block++) {
        out.putFloat(field.horizontal(block)).putFloat(field.vertical(block));
      }
    }
  }

  private static int rounded(float value, int least, int most) {
    return Math.max(least, Math.min(most, Math.round(value)));
  }
}
