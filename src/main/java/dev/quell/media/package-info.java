/** Sources and recorders: the only importer of FFmpeg. Y4M and PFM need no native code. */
@NullMarked
package dev.quell.media;

import org.jspecify.annotations.NullMarked;
