package dev.quell.media.broadcast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Stamp;
import org.junit.jupiter.api.Test;

class PacerTest {
  private final Pacer pacer = new Pacer();

  @Test
  void framesAreDueAtTheirOwnTimesHoweverTheyCome() {
    assertThat(due(0, 7, 100)).isEqualTo(100);
    assertThat(due(1, 7.5, 100)).isEqualTo(100.5);
    assertThat(due(2, 8, 101.75)).isEqualTo(101);
    assertThat(due(3, 18, 102)).as("a slide that stays").isEqualTo(111);
    assertThat(pacer.slips()).isZero();
  }

  @Test
  void aVeryLateFrameMovesTheSchedule() {
    due(0, 0, 100);

    assertThat(due(1, 0.5, 110)).isEqualTo(110);
    assertThat(due(2, 1, 110)).isEqualTo(110.5);
    assertThat(pacer.slips()).isOne();
  }

  @Test
  void aSeekIsNotWaitedFor() {
    due(0, 0, 100);

    assertThat(due(1500, 60, 100)).isEqualTo(100);
    assertThat(due(250, 10, 101)).isEqualTo(101);
    assertThat(pacer.slips()).isZero();
  }

  private double due(int index, double seconds, double now) {
    return pacer.due(new Stamp(index, seconds, 0), now);
  }
}
