package dev.quell.preview;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Tests run in two processes on one display, where one's window would take the other's keys. */
public final class DisplayLock implements BeforeAllCallback, AfterAllCallback {
  private FileChannel channel;

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
    Path file = Files.createDirectories(Path.of("target")).resolve("display.lock");
    channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    channel.lock();
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException {
    channel.close();
  }
}
