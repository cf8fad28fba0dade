package dev.quell.preview.ui;

import dev.quell.preview.render.ViewMode;
import java.util.List;

/**
 * Everything that a key can do. Buttons, tooltips and the list of keys all come from here. What
 * could lose someone's settings needs Ctrl, so that no stray key does it.
 */
public enum Command {
  SPLIT("Split", "1", "typed 1"),
  SIDE_BY_SIDE("Side by side", "2", "typed 2"),
  REMOVED("Removed noise", "3", "typed 3"),
  REGIONS("Regions", "4", "typed 4"),
  SPLIT_LEFT("Move the split left", "A", "A"),
  SPLIT_RIGHT("Move the split right", "D", "D"),
  ZOOM_IN("Zoom in", "+", "typed +", "typed ="),
  ZOOM_OUT("Zoom out", "-", "typed -"),
  FIT("Fit to the window", "0", "typed 0"),
  REAL_PIXELS("Real pixels", "Z", "Z"),
  PAN_LEFT("Pan left", "Shift+Left", "shift LEFT"),
  PAN_RIGHT("Pan right", "Shift+Right", "shift RIGHT"),
  PAN_UP("Pan up", "Shift+Up", "shift UP"),
  PAN_DOWN("Pan down", "Shift+Down", "shift DOWN"),
  PANELS("Hide or show the panels", "H", "H"),
  PLAY("Play or pause", "Space", "SPACE"),
  STEP("Next frame", ".", "typed ."),
  STEP_BACK("Previous frame", ",", "typed ,"),
  FORWARD("5 seconds on", "Right", "RIGHT"),
  BACKWARD("5 seconds back", "Left", "LEFT"),
  RESTART("Back to the start", "Home", "HOME"),
  LOOP("Loop", "L", "L"),
  ADVANCED("Show or hide Advanced", "Ctrl+D", "ctrl D", "meta D"),
  NEXT_METHOD("Next method", "Ctrl+M", "ctrl M"),
  PREVIOUS_METHOD("Previous method", "Ctrl+Shift+M", "ctrl shift M"),
  NEXT_PRESET("Next preset", "Ctrl+P", "ctrl P", "meta P"),
  STRONGER("Stronger", "Up", "UP"),
  WEAKER("Weaker", "Down", "DOWN"),
  RESET("Reset the settings", "Ctrl+Shift+R", "ctrl shift R", "meta shift R"),
  EXPORT("Export a clean file", "E", "E", "ctrl E", "meta E"),
  LOAD_CONFIG("Load settings from a config file", "Ctrl+L", "ctrl L", "meta L"),
  SAVE_CONFIG("Save the settings as a config file", "Ctrl+S", "ctrl S", "meta S"),
  COPY_COMMAND("Copy the command line", "Ctrl+C", "ctrl C", "meta C"),
  SNAPSHOT("Snapshot of the clean frame", "S", "S"),
  SNAPSHOT_VIEW("Snapshot of the view", "Shift+S", "shift S"),
  RECORD("Start or stop recording", "R", "R"),
  SEND("Start or stop the virtual camera", "V", "V"),
  OPEN("Open a file", "O", "O", "ctrl O", "meta O"),
  CAMERA("Choose a camera", "C", "C"),
  KEYS("List the keys", "?", "typed ?", "F1"),
  QUIT("Quit", "Ctrl+Q", "ctrl Q", "ctrl W", "meta W");

  private final String label;
  private final String key;
  private final String strokes;

  Command(String label, String key, String... strokes) {
    this.label = label;
    this.key = key;
    this.strokes = String.join("\n", strokes);
  }

  /** The command that switches to a view. */
  static Command showing(ViewMode mode) {
    return switch (mode) {
      case SPLIT -> SPLIT;
      case SIDE_BY_SIDE -> SIDE_BY_SIDE;
      case REMOVED -> REMOVED;
      case REGIONS -> REGIONS;
    };
  }

  String label() {
    return label;
  }

  /** The main key, for a person. */
  String key() {
    return key;
  }

  /** Every key, as {@code KeyStroke.getKeyStroke} reads them. */
  List<String> strokes() {
    return strokes.lines().toList();
  }
}
