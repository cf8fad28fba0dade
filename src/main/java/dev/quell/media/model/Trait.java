package dev.quell.media.model;

import java.util.List;

/**
 * Something that a video has besides its frames, tracks and tags.
 *
 * @param name what a message calls it
 * @param keptBy the extensions of the outputs that keep it, if any do
 */
public record Trait(String name, List<String> keptBy) {
  public static final Trait CAPTIONS = of("the closed captions", "mp4", "mkv", "ts");
  public static final Trait CHAPTERS = of("the chapters", "mkv", "mp4");
  public static final Trait COLOR_PROFILE = of("the colour profile", "mp4");
  public static final Trait COLOR_TAGS =
      of("the tags that mark its colours as HDR, wide or linear", "mkv", "mp4");
  public static final Trait CROPPING = of("the cropping", "mkv", "mov");
  public static final Trait HDR_LEVELS = of("the HDR levels", "mkv", "mp4");
  public static final Trait LOOP = of("the looping", "gif", "apng");
  public static final Trait PIXEL_ASPECT = of("the pixel aspect", "mkv", "mp4");
  public static final Trait SPHERICAL = of("the 360-degree projection", "mp4", "mkv");
  public static final Trait STEREO = of("the stereo 3D layout", "mp4", "mkv");
  public static final Trait VIEWING_LIGHT = of("the ambient light for HDR", "mp4");
  public static final Trait SECOND_LAYER = of("the video's second layer, such as the other eye");
  public static final Trait HDR10_PLUS =
      of("the HDR10+ metadata, but not the picture it builds on");
  public static final Trait DOLBY_VISION =
      of("the Dolby Vision metadata, but not the picture it builds on");
  public static final Trait DOLBY_VISION_ONLY =
      of("the Dolby Vision metadata, without which the colours of profile 5 come out wrong");

  public static Trait of(String name, String... keptBy) {
    return new Trait(name, List.of(keptBy));
  }
}
