package dev.quell.media.model;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a file holds besides its pictures, in terms that can be compared between formats.
 *
 * @param tags those of the file and of its video
 * @param tracks the sound, the subtitles and the rest, in order
 */
public record Inventory(Set<Trait> traits, Map<String, String> tags, List<Entry> tracks) {
  public static final Inventory EMPTY = new Inventory(Set.of(), Map.of(), List.of());

  /**
   * A track besides the video.
   *
   * @param name what a message calls it
   * @param kind FFmpeg's word, such as {@code audio}
   * @param channels 0 unless it is sound, as is the rate
   */
  public record Entry(
      String name, String kind, int channels, int sampleRate, Map<String, String> tags) {}

  public Inventory with(Collection<Trait> more) {
    Set<Trait> all = new LinkedHashSet<>(traits);
    all.addAll(more);
    return new Inventory(all, tags, tracks);
  }
}
