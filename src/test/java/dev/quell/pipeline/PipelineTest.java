package dev.quell.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class PipelineTest {
  private static final FrameReport REPORT =
      new FrameReport("none", 0, false, OptionalInt.empty(), OptionalInt.empty(), 0, "", "");
  private static final Filter PASS =
      (frame, out) -> out.accept(new Processed(frame, frame.retain(), REPORT, 0));
  private static final long ENDLESS = Long.MAX_VALUE;

  private final Set<Frame> distinct = new HashSet<>();
  private final List<Long> seen = new ArrayList<>();
  private final Sink record = processed -> seen.add(processed.source().stamp().index());

  @Test
  void aSlowSinkHoldsTheSourceBackAndLosesNothing() {
    Pipeline.Totals totals =
        new Pipeline(source(200), PASS, List.of(p -> dawdle(), record), Overflow.WAIT).run();
    assertThat(seen).isEqualTo(LongStream.range(0, 200).boxed().toList());
    assertThat(totals.dropped()).isZero();
    assertThat(distinct).hasSizeLessThanOrEqualTo(9);
  }

  @Test
  void aLiveSourceDropsTheOldestAndEveryFrameIsCounted() {
    Filter slow =
        (frame, out) -> {
          dawdle();
          PASS.push(frame, out);
        };
    long[] dropped = {0};
    Pipeline.Totals totals =
        new Pipeline(
                source(5000),
                slow,
                List.of(record, p -> dropped[0] += p.dropped()),
                Overflow.DROP_OLDEST)
            .run();
    assertThat(dropped[0]).isPositive().isEqualTo(totals.dropped());
    assertThat(seen.size() + dropped[0]).isEqualTo(5000);
    assertThat(seen).isSorted().endsWith(4999L);
    assertThat(distinct).hasSizeLessThanOrEqualTo(7);
  }

  @Test
  void anEmptySourceEndsAtOnce() {
    assertThat(new Pipeline(source(0), PASS, List.of(record), Overflow.WAIT).run().captured())
        .isZero();
  }

  @Test
  void aFailureInAnyStageIsTheOneReported() {
    RuntimeException cause = new IllegalStateException("first");
    Source badSource =
        () -> {
          throw cause;
        };
    Filter badFilter =
        (frame, out) -> {
          throw cause;
        };
    Sink badSink =
        processed -> {
          throw cause;
        };
    assertThatThrownBy(new Pipeline(badSource, PASS, List.of(record), Overflow.WAIT)::run)
        .isSameAs(cause);
    assertThatThrownBy(
            new Pipeline(source(ENDLESS), badFilter, List.of(record), Overflow.WAIT)::run)
        .isSameAs(cause);
    assertThatThrownBy(new Pipeline(source(ENDLESS), PASS, List.of(badSink), Overflow.WAIT)::run)
        .isSameAs(cause);
  }

  @Test
  void aFailureWakesAWaitingSourceAndHidesWhatFollows() {
    Source stalls =
        new Source() {
          private final Semaphore cancelled = new Semaphore(0);
          private final Source first = source(1);

          @Override
          public Frame next() {
            Frame frame = first.next();
            if (frame == null) {
              cancelled.acquireUninterruptibly();
              throw new IllegalStateException("second");
            }
            return frame;
          }

          @Override
          public void cancel() {
            cancelled.release();
          }
        };
    Sink bad =
        processed -> {
          throw new OutOfMemoryError("first");
        };
    assertThatThrownBy(new Pipeline(stalls, PASS, List.of(bad), Overflow.WAIT)::run)
        .hasMessage("first");
  }

  @Test
  void stoppingDeliversAnUnbrokenRun() {
    AtomicReference<Pipeline> pipeline = new AtomicReference<>();
    Sink stopper =
        processed -> {
          if (seen.size() == 10) {
            pipeline.get().stop();
          }
        };
    pipeline.set(new Pipeline(source(ENDLESS), PASS, List.of(record, stopper), Overflow.WAIT));
    long delivered = pipeline.get().run().delivered();
    assertThat(delivered).isBetween(10L, 20L);
    assertThat(seen).isEqualTo(LongStream.range(0, delivered).boxed().toList());
  }

  private Source source(long count) {
    FramePool pool = new FramePool();
    long[] next = {0};
    return () -> {
      if (next[0] == count) {
        return null;
      }
      Frame frame = pool.acquire(FrameFormat.gray(4, 4, 8));
      frame.setStamp(new Stamp(next[0]++, 0, 0));
      distinct.add(frame);
      return frame;
    };
  }

  private static void dawdle() {
    LockSupport.parkNanos(1_000_000);
  }
}
