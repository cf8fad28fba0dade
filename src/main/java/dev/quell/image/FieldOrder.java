package dev.quell.image;

/** Whether a frame holds one moment or two, and which rows came first. */
public enum FieldOrder {
  PROGRESSIVE,
  TOP_FIRST,
  BOTTOM_FIRST
}
