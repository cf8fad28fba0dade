/**
 * Sends frames, as they come, to a network address or a virtual camera. Start at {@code
 * BroadcastWriter}.
 */
@NullMarked
package dev.quell.media.broadcast;

import org.jspecify.annotations.NullMarked;
