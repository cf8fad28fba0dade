/** Uncompressed YUV4MPEG2 files and pipes, in plain Java. Start at {@code Y4mHeader}. */
@NullMarked
package dev.quell.media.y4m;

import org.jspecify.annotations.NullMarked;
