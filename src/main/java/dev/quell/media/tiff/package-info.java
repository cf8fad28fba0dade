/** Reads the kinds of TIFF that FFmpeg misreads or refuses. */
@NullMarked
package dev.quell.media.tiff;

import org.jspecify.annotations.NullMarked;
