package dev.quell.scan.core;

/** A place in pixels, where (0, 0) is the top left corner of the top left pixel. */
public record Point(double x, double y) {}
