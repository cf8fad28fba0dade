/**
 * Files with tracks, such as MP4 and Matroska. Start at {@code ContainerInput} for reading and at
 * {@code ContainerWriter} for writing.
 */
@NullMarked
package dev.quell.media.container;

import org.jspecify.annotations.NullMarked;
