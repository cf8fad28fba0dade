/**
 * The Swing controls, which live on the event thread. Start with {@code Command}, the list of all
 * that a user can do, and {@code Canvas}, which copies finished scenes to the screen.
 */
@NullMarked
package dev.quell.preview.ui;

import org.jspecify.annotations.NullMarked;
