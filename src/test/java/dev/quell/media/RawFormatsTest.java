package dev.quell.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.PixelLayout;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Y4M and PFM, which are read and written in Java, and the exact copying of samples. */
class RawFormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "C420jpeg XYSCSS=420JPEG, 27", "C420mpeg2 XYSCSS=420MPEG2 XCOLORRANGE=FULL, 27",
        "C420paldv XYSCSS=420PALDV, 27", "C411 XYSCSS=411, 27", "C422 XYSCSS=422, 33",
    "C444alpha, 60", "Cmono, 15", "Cmono16, 30", "C420p10 XYSCSS=420P10 XLENGTH=2, 54",
        "C444p16 XYSCSS=444P16, 90"
  })
  void y4mComesBackByteForByte(String layout, int frameBytes) throws IOException {
    String text =
        "YUV4MPEG2 W5 H3 F30000:1001 Ib A16:11 "
            + layout
            + "\n"
            + ("FRAME\n" + "\1\2\3".repeat(frameBytes / 3)).repeat(2);
    Path in = Files.writeString(folder.resolve("in.y4m"), text);

    Studio.Outcome outcome = Studio.record(in, folder.resolve("out.y4m"));

    assertThat(outcome).isEqualTo(new Studio.Outcome(2, Optional.empty(), ""));
    assertThat(folder.resolve("out.y4m")).hasSameBinaryContentAs(in);
  }

  @Test
  void y4mGoesOnAfterABrokenFrame() throws IOException {
    Path in =
        Files.writeString(
            folder.resolve("in.y4m"),
            "YUV4MPEG2 W2 H2 F10:1 Cmono\nFRAME\naaaaFR?ME\nbbbbFRAME\nccccFRAME\ndd");

    Studio.Outcome outcome = Studio.record(in, folder.resolve("out.y4m"));

    assertThat(folder.resolve("out.y4m")).content().endsWith("FRAME\naaaaFRAME\ncccc");
    assertThat(outcome.damage())
        .get()
        .asString()
        .contains("in.y4m is damaged at 0.10 s", "up to 0.30 s");
  }

  @Test
  void pfmIsBottomUpInEitherByteOrderAndUnclipped() throws IOException {
    ByteBuffer big =
        ByteBuffer.allocate(28).put("Pf\r\n2 2\r\n1\r\n".getBytes(StandardCharsets.US_ASCII));
    big.putFloat(-0.5f).putFloat(7).putFloat(0.25f).putFloat(1e-9f);
    Studio.record(Files.write(folder.resolve("in.pfm"), big.array()), folder.resolve("out.pfm"));

    try (MediaInput result =
        MediaInputs.open(folder.resolve("out.pfm").toString(), ReadOptions.DEFAULT)) {
      assertThat(result.info().still()).isTrue();
      assertThat(result.next().floats(0)).containsExactly(0.25f, 1e-9f, -0.5f, 7);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "pfm, RGB, 32, false",
    "tif, RGB, 32, true",
    "png, GRAY, 16, true",
    "y4m, YUV, 12, false",
    "mkv, RGB, 16, true"
  })
  void losslessOutputsGiveTheSamplesBack(
      String extension, ColorModel model, int bits, boolean alpha) {
    FrameFormat format = new FrameFormat(37, 21, model, 0, 0, bits, alpha);
    String out = folder.resolve("out." + extension).toString();
    Reel reel = new Reel(format, 1, false);
    try (Recorder recorder = Recorder.open(out, reel, WriteOptions.DEFAULT)) {
      Studio.pump(reel, recorder, 1);
      recorder.commit();
    }

    try (MediaInput result = MediaInputs.open(out, ReadOptions.DEFAULT)) {
      Frame frame = result.next();
      assertThat(Reel.samples(frame))
          .isDeepEqualTo(Reel.samples(Reel.filled(new Frame(format), 0)));
      frame.release();
    }
  }

  @Property(seed = "41", tries = 300)
  void everyPlainLayoutHoldsItsSamples(
      @ForAll @IntRange(max = 250) int id,
      @ForAll @IntRange(min = 1, max = 19) int width,
      @ForAll @IntRange(min = 1, max = 7) int height) {
    Av.load();
    PixelLayout.of(id)
        .ifPresent(
            layout -> {
              Frame source = Reel.filled(new Frame(layout.format(width, height)), id);
              Frame copy = new Frame(source.format());
              AVFrame packed = av_frame_alloc();
              layout.allocate(packed, width, height);
              layout.write(source, packed);
              layout.read(packed, copy);
              av_frame_free(packed);
              assertThat(Reel.samples(copy)).as(layout.name()).isDeepEqualTo(Reel.samples(source));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"y4m", "mp4", "mkv", "ts", "avi"})
  void seekingFindsTheFrameThatReadingFinds(String extension) {
    Path clip = Reel.write(folder.resolve("clip." + extension), 300);
    List<float[][]> frames = new ArrayList<>();
    try (MediaInput input = MediaInputs.open(clip.toString(), ReadOptions.DEFAULT)) {
      Studio.pump(
          input, processed -> frames.add(Reel.samples(processed.source())), Integer.MAX_VALUE);

      for (int index : new int[] {270, 0, 249, 251, 299, 7}) {
        assertThat(input.seek(index / 25.0)).isTrue();
        Frame frame = input.next();
        assertThat(frame.stamp().index()).isEqualTo(index);
        assertThat(Reel.samples(frame)).isDeepEqualTo(frames.get(index));
        frame.release();
      }
    }
  }
}
