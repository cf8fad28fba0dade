package dev.quell.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quell.image.ColorModel;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.support.QuellException;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a recording ends, nothing that existed is harmed and nothing unfinished looks whole. */
class RecorderTest {
  private static final FrameFormat FORMAT = FrameFormat.yuv420(32, 32, 8);
  private static final WriteOptions OVERWRITE = WriteOptions.DEFAULT.withOverwrite(true);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"out.mp4", "out.y4m", "out%d.png"})
  void nothingHasTheOutputsNameBeforeTheCommitOrAfterAFailure(String name) throws IOException {
    Reel reel = new Reel(FORMAT, 3, false);
    try (Recorder recorder =
        Recorder.open(folder.resolve(name).toString(), reel, WriteOptions.DEFAULT)) {
      Studio.pump(reel, recorder, 3);
      assertThat(Studio.list(folder))
          .isNotEmpty()
          .allMatch(staged -> staged.endsWith(".incomplete"));
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp4", "mkv", "y4m"})
  void aPartialFilePlaysAndReplacesNothing(String extension) throws IOException {
    Path old = Files.writeString(folder.resolve("out." + extension), "precious");
    Path oldPartial = Files.writeString(folder.resolve("out.partial." + extension), "precious");
    Reel reel = new Reel(FORMAT, 20, false);

    try (Recorder recorder = Recorder.open(old.toString(), reel, OVERWRITE)) {
      Studio.pump(reel, recorder, 7);
      assertThat(recorder.keepPartial()).contains(folder.resolve("out.partial-2." + extension));
    }

    assertThat(Reel.count(folder.resolve("out.partial-2." + extension))).isEqualTo(7);
    assertThat(old).hasContent("precious");
    assertThat(oldPartial).hasContent("precious");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void theInputIsNeverReplacedUnderAnyName() throws IOException {
    Path in = Reel.write(folder.resolve("in.ts"), 3);
    Path playlist =
        Files.writeString(folder.resolve("list.ffconcat"), "ffconcat version 1.0\nfile 'in.ts'\n");
    Reel.write(folder.resolve("f%d.png"), 2);
    Files.createLink(folder.resolve("g2.png"), folder.resolve("f1.png"));
    List<List<Path>> pairs =
        List.of(
            List.of(in, folder.resolve("./in.ts")),
            List.of(in, Files.createSymbolicLink(folder.resolve("soft.mp4"), in)),
            List.of(in, Files.createLink(folder.resolve("hard.mp4"), in)),
            List.of(playlist, in),
            List.of(folder.resolve("f%d.png"), folder.resolve("f%01d.png")),
            List.of(folder.resolve("f%d.png"), folder.resolve("g%d.png")));

    for (List<Path> pair : pairs) {
      assertThatThrownBy(
              () -> Studio.record(pair.get(0), pair.get(1), ReadOptions.DEFAULT, OVERWRITE))
          .hasMessageContaining("is the input");
    }
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void replacingAFileNeedsLeaveAndKeepsItPrivate() throws IOException {
    Path in = Reel.write(folder.resolve("in.y4m"), 3);
    Path out = Files.writeString(folder.resolve("out.mp4"), "old");
    Files.setPosixFilePermissions(out, PosixFilePermissions.fromString("rw-------"));

    assertThatThrownBy(() -> Studio.record(in, out)).hasMessageContaining("--overwrite");
    Studio.record(in, out, ReadOptions.DEFAULT, OVERWRITE);

    assertThat(Reel.count(out)).isEqualTo(3);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out)))
        .isEqualTo("rw-------");
  }

  @Test
  void aFileThatAppearsMeanwhileIsLeftAlone() throws IOException {
    Path out = folder.resolve("out.y4m");
    Reel reel = new Reel(FORMAT, 3, false);
    try (Recorder recorder = Recorder.open(out.toString(), reel, WriteOptions.DEFAULT)) {
      Studio.pump(reel, recorder, 3);
      Files.writeString(out, "precious");
      assertThatThrownBy(recorder::commit).hasMessageContaining("out.partial.y4m");
    }
    assertThat(out).hasContent("precious");
    assertThat(Reel.count(folder.resolve("out.partial.y4m"))).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.mp4", "out.mkv", "out.y4m", "out.png"})
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsAnErrorInOneLine(String name) throws IOException {
    Path in = Reel.write(folder.resolve("in.y4m"), 1);
    Path full = Files.createSymbolicLink(folder.resolve(name), Path.of("/dev/full"));

    assertThatThrownBy(() -> Studio.record(in, full))
        .isInstanceOf(QuellException.class)
        .hasMessageStartingWith("cannot write " + full + ": ");
    Files.delete(full);
  }

  @Test
  void whatADeadProcessLeftIsTidiedAway() throws IOException {
    String running = ".out.y4m." + ProcessHandle.current().pid() + "-ab.incomplete";
    Files.createFile(folder.resolve(running));
    Files.createFile(folder.resolve(".out.y4m.2000000000-ab.incomplete"));

    Reel.write(folder.resolve("out.y4m"), 1);

    assertThat(Studio.list(folder)).containsExactly(running, "out.y4m");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp4", "mkv", "ts"})
  void aLiveRecordingPlaysAtEveryMoment(String extension) throws IOException {
    Path out = folder.resolve("out." + extension);
    Reel reel = new Reel(FORMAT, 60, true);
    try (Recorder recorder = Recorder.open(out.toString(), reel, WriteOptions.DEFAULT)) {
      Studio.pump(reel, recorder, 60);
      assertThat(Reel.count(Files.copy(out, folder.resolve("as a kill would leave it"))))
          .isGreaterThanOrEqualTo(45);
    }
    assertThat(Reel.count(out)).isEqualTo(60);
  }

  @ParameterizedTest
  @CsvSource({
    "true, out.mp4, , yuv420p",
    "true, out.mp4, h264, yuv422p",
    "true, out.mkv, , yuv422p",
    "false, out.mp4, , yuv422p"
  })
  void onlyALiveMp4GivesUpColourDetailToPlayAnywhere(
      boolean live, String name, String codec, String stored) throws IOException {
    Reel reel = new Reel(new FrameFormat(32, 32, ColorModel.YUV, 1, 0, 8, false), 2, live);
    WriteOptions options =
        codec == null ? WriteOptions.DEFAULT : WriteOptions.DEFAULT.withCodec(codec);
    try (Recorder recorder = Recorder.open(folder.resolve(name).toString(), reel, options)) {
      Studio.pump(reel, recorder, 2);
      recorder.commit();
    }
    assertThat(new Studio(folder).probe(name).findValuesAsText("pix_fmt")).containsExactly(stored);
  }

  @Test
  void wrongRequestsSayWhatWouldDo() throws IOException {
    Path in = Reel.write(folder.resolve("in.y4m"), 1);

    assertUsage(in, "out.mp4", WriteOptions.DEFAULT.withCodec("h266"), "ffv1");
    assertUsage(in, "out.webm", WriteOptions.DEFAULT.withCodec("ffv1"), "libvpx-vp9");
    assertUsage(in, "out.webm", WriteOptions.DEFAULT.withCrf(64), "from 0 to 63");
    assertUsage(in, "out.y4m", WriteOptions.DEFAULT.withCrf(20), "--crf does not apply");
    assertUsage(in, "out.doc", WriteOptions.DEFAULT, ".mp4");
    assertThatThrownBy(() -> Studio.record(in, folder.resolve("nowhere/out.mp4")))
        .hasMessageContainingAll("out.mp4", "no such file or folder");
    assertThat(Studio.list(folder)).containsExactly("in.y4m");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a b:c 100%.MP4", "50%d.mkv", "concat:x|y.MoV", "-[a]*?{b}.JPG", "pipe:1.y4m"})
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void namesAreLiteral(String name) {
    assertThat(Reel.count(Reel.write(folder.resolve(name), 1))).isOne();
  }

  @Test
  void anExistingFileIsNoPattern() throws IOException {
    Reel.write(folder.resolve("f%d.jpg"), 3);
    Files.copy(folder.resolve("f1.jpg"), folder.resolve("f%d.jpg"));

    assertThat(Reel.count(folder.resolve("f%d.jpg"))).isOne();
  }

  private void assertUsage(Path in, String out, WriteOptions options, String advice) {
    assertThatThrownBy(() -> Studio.record(in, folder.resolve(out), ReadOptions.DEFAULT, options))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(advice);
  }
}
