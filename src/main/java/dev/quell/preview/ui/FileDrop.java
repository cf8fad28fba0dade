package dev.quell.preview.ui;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.TransferHandler;

/** Takes the files that are dropped on the window. */
@SuppressWarnings("serial")
public final class FileDrop extends TransferHandler {
  private final Consumer<List<Path>> onDrop;

  public FileDrop(Consumer<List<Path>> onDrop) {
    this.onDrop = onDrop;
  }

  @Override
  public boolean canImport(TransferSupport support) {
    if (!support.isDataFlavorSupported(DataFlavor.javaFileListFlavor)) {
      return false;
    }
    if (!support.isDrop()) {
      return true;
    }
    // A move would let the file manager delete the original.
    boolean copies = (support.getSourceDropActions() & COPY) != 0;
    if (copies) {
      support.setDropAction(COPY);
    }
    return copies;
  }

  @Override
  public boolean importData(TransferSupport support) {
    try {
      if (canImport(support)
          && support.getTransferable().getTransferData(DataFlavor.javaFileListFlavor)
              instanceof List<?> files
          && !files.isEmpty()) {
        onDrop.accept(files.stream().map(File.class::cast).map(File::toPath).toList());
        return true;
      }
      return false;
    } catch (UnsupportedFlavorException | IOException withdrawn) {
      return false;
    }
  }
}
