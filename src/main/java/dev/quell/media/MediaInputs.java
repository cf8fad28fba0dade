package dev.quell.media;

import dev.quell.image.FramePool;
import dev.quell.media.camera.CameraDriver;
import dev.quell.media.camera.CameraSource;
import dev.quell.media.container.ContainerInput;
import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.file.NamePattern;
import dev.quell.media.file.RawReader;
import dev.quell.media.live.JpegReframer;
import dev.quell.media.live.LiveTimeouts;
import dev.quell.media.live.ReplayPipe;
import dev.quell.media.live.StreamSource;
import dev.quell.media.live.StreamStart;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.still.Pfm;
import dev.quell.media.still.PfmInput;
import dev.quell.media.still.SequenceInput;
import dev.quell.media.y4m.Y4mHeader;
import dev.quell.media.y4m.Y4mInput;
import dev.quell.support.QuellException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Opens cameras, streams, files, image sequences and pipes. A file is known by its content, not its
 * name.
 */
public final class MediaInputs {
  /** Stands for a file redirected to standard input, so that no output overwrites it. */
  private static final Path STANDARD_INPUT = Path.of("/dev/stdin");

  private MediaInputs() {}

  /** Opens what a user typed, or throws a {@link QuellException} that names it and the cause. */
  public static MediaInput open(String in, ReadOptions options) {
    // An existing file's name is literal, whatever it looks like.
    boolean literal = new File(in).exists();
    if (!literal && CameraSource.isNamedBy(in)) {
      return CameraSource.open(in, CameraDriver.ofThisSystem(), options, LiveTimeouts.USUAL);
    }
    if (!literal && StreamSource.isNamedBy(in)) {
      return StreamSource.open(in, options, LiveTimeouts.USUAL);
    }
    if (in.equals("-")) {
      return open(
          "standard input", STANDARD_INPUT, RawReader.standardInput(), options, new FramePool());
    }
    Optional<NamePattern> pattern = NamePattern.parse(in);
    return pattern.isPresent()
        ? new SequenceInput(in, pattern.get(), options, MediaInputs::openImage)
        : openFile(in, LocalFiles.path(in), options, new FramePool());
  }

  private static MediaInput openImage(Path file, FramePool pool) {
    return openFile(file.toString(), file, ReadOptions.DEFAULT, pool);
  }

  private static MediaInput openFile(String name, Path file, ReadOptions options, FramePool pool) {
    if (Files.isDirectory(file)) {
      throw new QuellException(name + " is a folder, not a video or a picture");
    }
    try {
      return open(name, file, RawReader.open(file), options, pool);
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(name, failure);
    }
  }

  private static MediaInput open(
      String name, Path file, RawReader reader, ReadOptions options, FramePool pool) {
    boolean handedOver = false;
    try {
      if (reader.atEnd()) {
        throw new QuellException(name + " is empty");
      }
      if (Pfm.comesNext(reader)) {
        return new PfmInput(name, file, Pfm.read(name, reader, pool));
      }
      MediaInput input;
      if (reader.startsWith(Y4mHeader.MAGIC)) {
        input = new Y4mInput(name, List.of(file), reader, options);
      } else if (reader.seekable()) {
        return new ContainerInput(fileRequest(name, file, reader), file, options, pool);
      } else {
        input = new ContainerInput(pipeRequest(name, reader), file, options, pool);
      }
      handedOver = true;
      return input;
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(name, failure);
    } finally {
      if (!handedOver) {
        reader.close();
      }
    }
  }

  /** A camera's stream that was saved may be framed badly, so only its pictures are looked for. */
  private static DemuxRequest fileRequest(String name, Path file, RawReader reader) {
    StreamStart start = StreamStart.of(new ReplayPipe(DemuxRequest.Pipe.of(reader)));
    return DemuxRequest.file(name, file).withFormat(start == StreamStart.MULTIPART ? "mjpeg" : "");
  }

  private static DemuxRequest pipeRequest(String name, RawReader reader) {
    ReplayPipe pipe = new ReplayPipe(DemuxRequest.Pipe.of(reader));
    return StreamStart.of(pipe).isJpegs()
        ? DemuxRequest.pipe(name, new JpegReframer(pipe.replay())).withFormat(JpegReframer.FORMAT)
        : DemuxRequest.pipe(name, pipe.replay());
  }
}
