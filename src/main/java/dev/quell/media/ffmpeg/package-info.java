/**
 * Thin wrappers that own FFmpeg's native memory. Frames come in through {@code Demuxer} and {@code
 * VideoReader}, and leave through {@code FormatConverter} and {@code VideoEncoder}.
 */
@NullMarked
package dev.quell.media.ffmpeg;

import org.jspecify.annotations.NullMarked;
