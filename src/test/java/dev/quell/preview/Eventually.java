package dev.quell.preview;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for other threads, however loaded the machine is. */
public final class Eventually {
  private Eventually() {}

  public static void eventually(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(40);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("waiting until " + what).isPositive();
      LockSupport.parkNanos(10_000_000);
    }
  }
}
