package dev.quell.preview;

import java.awt.Shape;

/** A code in view, with its shape in the stored frame's coordinates. */
record Outline(String text, Shape shape) {}
