/** Queues, threads and shutdown. It knows no file format and no method. */
@NullMarked
package dev.quell.pipeline;

import org.jspecify.annotations.NullMarked;
