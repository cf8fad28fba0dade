package dev.quell.preview.render;

import dev.quell.preview.ui.Command;

/** What the canvas shows. */
public enum ViewMode {
  SPLIT(Command.SPLIT),
  SIDE_BY_SIDE(Command.SIDE_BY_SIDE),
  REMOVED(Command.REMOVED),
  REGIONS(Command.REGIONS);

  private final Command command;

  ViewMode(Command command) {
    this.command = command;
  }

  public Command command() {
    return command;
  }
}
