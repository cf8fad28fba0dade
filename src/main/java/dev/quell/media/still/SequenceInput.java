package dev.quell.media.still;

import dev.quell.image.Frame;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import dev.quell.media.LocalInputs;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.file.NamePattern;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.VideoInfo;
import dev.quell.support.QuellException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Numbered stills as a video, from the lowest number on and across any gaps. */
public final class SequenceInput implements MediaInput {
  private final String name;
  private final ReadOptions options;
  private final List<Long> numbers;
  private final List<Path> files;
  private final FramePool pool = new FramePool();
  private final int end;
  private final VideoInfo info;
  private final Set<Path> damaged = new LinkedHashSet<>();
  private int index;
  private volatile boolean cancelled;

  public SequenceInput(String name, NamePattern pattern, ReadOptions options) {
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
      options
          .notices()
          .accept(
              name
                  + " skips "
                  + missing
                  + " of the numbers from "
                  + found.firstKey()
                  + " to "
                  + found.lastKey());
    }
  }

  /** The number in the name of a frame's file. */
  long number(Stamp stamp) {
    return numbers.get((int) stamp.index());
  }

  Path file(Stamp stamp) {
    return files.get((int) stamp.index());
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
      try (MediaInput picture = open(at)) {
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

  /** By the first picture that can be read. */
  private VideoInfo describe() {
    for (int at = index; ; at++) {
      try (MediaInput picture = open(at)) {
        return picture.info();
      } catch (QuellException unreadable) {
        if (at == end - 1) {
          throw unreadable;
        }
      }
    }
  }

  private MediaInput open(int at) {
    return LocalInputs.openFile(files.get(at).toString(), files.get(at), ReadOptions.DEFAULT, pool);
  }

  private int indexAt(double seconds) {
    return (int) Math.min(files.size(), ReadOptions.framesBefore(seconds, VideoInfo.DEFAULT_RATE));
  }

  private synchronized void noteDamage(int at) {
    damaged.add(files.get(at));
  }
}
