package dev.quell.preview;

/** What the canvas shows. */
enum ViewMode {
  SPLIT(Command.SPLIT),
  SIDE_BY_SIDE(Command.SIDE_BY_SIDE),
  REMOVED(Command.REMOVED),
  REGIONS(Command.REGIONS);

  private final Command command;

  ViewMode(Command command) {
    this.command = command;
  }

  Command command() {
    return command;
  }
}
