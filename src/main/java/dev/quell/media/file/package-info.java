/** File names, raw reads and writes, and safe replacing of files. Start at {@code StagedFile}. */
@NullMarked
package dev.quell.media.file;

import org.jspecify.annotations.NullMarked;
