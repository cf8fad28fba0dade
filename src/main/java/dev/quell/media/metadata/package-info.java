/** Exif and other tags, as JPEG, PNG and TIFF files store them. Start at {@code StillTags}. */
@NullMarked
package dev.quell.media.metadata;

import org.jspecify.annotations.NullMarked;
