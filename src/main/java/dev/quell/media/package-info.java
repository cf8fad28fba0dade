/**
 * Reads and writes video, and is the only importer of FFmpeg. Start at {@link
 * dev.quell.media.MediaInputs} for reading and at {@link dev.quell.media.Recorder} for writing. Y4M
 * and PFM need no native code.
 */
@NullMarked
package dev.quell.media;

import org.jspecify.annotations.NullMarked;
