package dev.quell.preview.playback;

import java.awt.Shape;

/** A code in view, with its shape in the stored frame's coordinates. */
public record CodeOutline(String text, Shape shape) {}
