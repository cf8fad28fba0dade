package dev.quell.media.output;

import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;

import dev.quell.image.Frame;
import dev.quell.media.ffmpeg.FrameTags;
import dev.quell.media.ffmpeg.Inventories;
import dev.quell.media.file.FileKinds;
import dev.quell.media.model.Inventory;
import dev.quell.media.model.Orientation;
import dev.quell.media.model.Trait;
import dev.quell.support.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Compares a finished output with its input, and reports each loss that no earlier notice
 * explained. It needs no list of what each format drops.
 */
public final class Audit {
  private static final int MOST_TAGS_NAMED = 8;

  /** No hearing needs more, so a codec may bring a higher rate down to this. */
  private static final int AMPLE_SAMPLE_RATE = 44_100;

  private final Destination destination;
  private final Set<Trait> seen = new LinkedHashSet<>();

  public Audit(Destination destination) {
    this.destination = destination;
  }

  /** The name of the loss when a track ends up with fewer channels. */
  public static String channelsOf(String track) {
    return "some channels of " + track;
  }

  /** Notes what one of the input's frames carries. */
  public void see(Frame source) {
    if (source.sideData() instanceof FrameTags tags) {
      seen.addAll(Inventories.traitsOf(tags));
      // A still's own tags say how it is turned.
      if (destination.details().imageFile(source.stamp()).isEmpty()) {
        tags.sideData(AV_FRAME_DATA_DISPLAYMATRIX)
            .map(Orientation::ofMatrix)
            .ifPresent(this::seeTurn);
      }
    }
  }

  /** Notes what another audit found, in frames that this one does not see. */
  public void note(List<Trait> traits) {
    seen.addAll(traits);
  }

  /** What the input holds, as far as it has been read. */
  public Inventory found() {
    return destination.details().inventory().with(seen);
  }

  /** Call it once the writer has finished. */
  public void report(FrameWriter writer) {
    Inventory before = found();
    writer.readBack().ifPresent(after -> report(before, after));
  }

  private void seeTurn(Orientation turn) {
    if (!turn.equals(destination.input().info().orientation())) {
      destination.noticeOnce(
          "the rotation changes midway, but all frames are shown like the first");
    }
  }

  private void report(Inventory before, Inventory after) {
    List<Trait> lost = new ArrayList<>(before.traits());
    lost.removeAll(after.traits());
    if (lost.contains(Trait.DOLBY_VISION_ONLY)) {
      lost.remove(Trait.DOLBY_VISION);
    }
    if (lost.contains(Trait.SECOND_LAYER)) {
      lost.remove(Trait.STEREO);
    }
    lostTags(before.tags(), after.tags(), "").ifPresent(lost::add);
    List<Inventory.Entry> left = new ArrayList<>(after.tracks());
    for (Inventory.Entry track : before.tracks()) {
      if (!destination.isExplained(track.name())) {
        Optional<Inventory.Entry> twin =
            left.stream().filter(other -> other.kind().equals(track.kind())).findFirst();
        twin.ifPresent(left::remove);
        lost.addAll(
            twin.map(kept -> differences(track, kept)).orElse(List.of(Trait.of(track.name()))));
      }
    }
    Map<String, List<String>> byAdvice = new LinkedHashMap<>();
    for (Trait trait : lost) {
      if (!destination.isExplained(trait.name())) {
        byAdvice.computeIfAbsent(advice(trait), unused -> new ArrayList<>()).add(trait.name());
      }
    }
    byAdvice.forEach(
        (advice, names) ->
            destination.notice("dropped " + String.join(" and ", names) + "; " + advice));
  }

  private List<Trait> differences(Inventory.Entry before, Inventory.Entry after) {
    List<Trait> lost = new ArrayList<>();
    if (after.channels() > 0 && after.channels() < before.channels()) {
      lost.add(Trait.of(channelsOf(before.name()), "mkv"));
    }
    if (after.sampleRate() > 0
        && after.sampleRate() < Math.min(AMPLE_SAMPLE_RATE, before.sampleRate())) {
      lost.add(Trait.of("the high tones of " + before.name(), "mkv"));
    }
    lostTags(before.tags(), after.tags(), " of " + before.name()).ifPresent(lost::add);
    return lost;
  }

  /** A format may keep a tag under another key, or spell its value another way. */
  private Optional<Trait> lostTags(
      Map<String, String> before, Map<String, String> after, String owner) {
    List<String> keys =
        before.keySet().stream()
            .filter(key -> !destination.isExplained(key))
            .filter(key -> !after.containsKey(key) && !after.containsValue(before.get(key)))
            .toList();
    if (keys.isEmpty()) {
      return Optional.empty();
    }
    String named = String.join(", ", keys.subList(0, Math.min(MOST_TAGS_NAMED, keys.size())));
    String more = keys.size() > MOST_TAGS_NAMED ? " and more" : "";
    return Optional.of(
        Trait.of(
            (keys.size() == 1 ? "the tag " : "the tags ") + Text.printable(named) + more + owner,
            "mkv"));
  }

  private String advice(Trait trait) {
    boolean ownCodec = destination.options().codec().isPresent();
    List<String> formats = new ArrayList<>(trait.keptBy());
    if (!ownCodec) {
      formats.remove(FileKinds.extension(destination.name()));
    }
    return formats.isEmpty()
        ? "keep the original if you need that"
        : "to keep that, write ."
            + String.join(" or .", formats)
            + (ownCodec ? " without --codec" : "");
  }
}
