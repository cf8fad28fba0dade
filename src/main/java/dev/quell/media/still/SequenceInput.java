package dev.quell.media.still;

import dev.quell.image.Frame;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.file.NamePattern;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.output.InputDetails;
import dev.quell.support.QuellException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Numbered stills as a video, from the lowest number on and across any gaps. */
public final class SequenceInput implements MediaInput, InputDetails {
  private final String name;
  private final ReadOptions options;
  private final BiFunction<Path, FramePool, MediaInput> opener;
  private final List<Long> numbers;
  private final List<Path> files;
  private final FramePool pool = new FramePool();
  private final int end;
  private final VideoInfo info;
  private final Set<Path> damaged = new LinkedHashSet<>();
  private int index;
  private volatile boolean cancelled;

  /** The opener opens one file of the sequence, whose frame is to come from the given pool. */
  public SequenceInput(
      String name,
      NamePattern pattern,
      ReadOptions options,
      BiFunction<Path, FramePool, MediaInput> opener) {
    this.opener = opener;
    this.name = name;
    this.options = options;
    NavigableMap<Long, Path> found;
    try {
      found = pattern.existing();
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(name, failure);
    }
    if (found.isEmpty()) {
      throw new QuellException(
          "cannot read " + name + ": no file has such a name, with or without a number");
    }
    numbers = List.copyOf(found.keySet());
    files = List.copyOf(found.values());
    index = indexAt(options.start());
    end = indexAt(options.end());
    if (index >= end) {
      throw options.startsPastTheEnd(name);
    }
    info = describe().withFrames(end - index);
    long missing = found.lastKey() - found.firstKey() + 1 - found.size();
    if (missing > 0) {
      String gaps =
          "%s skips %s of the numbers from %s to %s"
              .formatted(name, missing, found.firstKey(), found.lastKey());
      options.notices().accept(gaps);
    }
  }

  @Override
  public OptionalLong imageNumber(Stamp stamp) {
    return OptionalLong.of(numbers.get((int) stamp.index()));
  }

  @Override
  public Optional<Path> imageFile(Stamp stamp) {
    return Optional.of(files.get((int) stamp.index()));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public VideoInfo info() {
    return info;
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public synchronized Optional<String> damage() {
    String more = damaged.size() > 1 ? " and " + (damaged.size() - 1) + " more" : "";
    return damaged.stream().findFirst().map(first -> name + " is damaged at " + first + more);
  }

  @Override
  public @Nullable Frame next() {
    while (index < end && !cancelled) {
      int at = index++;
      try (MediaInput picture = opener.apply(files.get(at), pool)) {
        Frame frame = picture.next();
        if (frame == null || picture.damage().isPresent()) {
          noteDamage(at);
        }
        if (frame != null) {
          frame.setStamp(new Stamp(at, at / info.frameRate().value(), System.nanoTime()));
          return frame;
        }
      } catch (QuellException unreadable) {
        noteDamage(at);
      }
    }
    return null;
  }

  @Override
  public boolean seek(double seconds) {
    index = indexAt(Math.max(options.start(), seconds));
    return true;
  }

  @Override
  public void cancel() {
    cancelled = true;
  }

  @Override
  public void close() {}

  /** Describes the first picture that can be read. */
  private VideoInfo describe() {
    for (int at = index; ; at++) {
      try (MediaInput picture = opener.apply(files.get(at), pool)) {
        return picture.info();
      } catch (QuellException unreadable) {
        if (at == end - 1) {
          throw unreadable;
        }
      }
    }
  }

  private int indexAt(double seconds) {
    return (int) Math.min(files.size(), ReadOptions.framesBefore(seconds, VideoInfo.DEFAULT_RATE));
  }

  private synchronized void noteDamage(int at) {
    damaged.add(files.get(at));
  }
}
