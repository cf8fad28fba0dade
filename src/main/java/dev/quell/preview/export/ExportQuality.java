package dev.quell.preview.export;

/** How much an export's encoder may lose. */
public enum ExportQuality {
  HIGH("High", "Looks the same as the preview."),
  MEDIUM("Medium", "A smaller file, with little loss that shows."),
  LOW("Small file", "For sending. Fine detail and grain are lost."),
  CONFIGURED("As configured", "What the config file or the command line asks for.");

  private final String label;
  private final String help;

  ExportQuality(String label, String help) {
    this.label = label;
    this.help = help;
  }

  public String help() {
    return help;
  }

  @Override
  public String toString() {
    return label;
  }
}
