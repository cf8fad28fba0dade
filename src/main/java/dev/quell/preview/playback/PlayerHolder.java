package dev.quell.preview.playback;

import dev.quell.media.model.MediaInput;
import dev.quell.support.Threads;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Holds one {@link Player} or none, and changes it for another without making anyone wait. */
public final class PlayerHolder implements AutoCloseable {
  private static final String CAMERA = "camera:";

  /** A clip shorter than this loops, since it would end before anyone had judged it. */
  private static final double SHORT_SECONDS = 10;

  private final Function<String, MediaInput> opener;
  private final Player.Context context;
  private final double loopBelow;
  private final ExecutorService openings = Threads.serial("quell-opener");
  private final AtomicInteger requests = new AtomicInteger();
  private volatile Optional<Player> player = Optional.empty();
  private boolean closed;

  /** With {@code loops}, short clips loop. */
  public PlayerHolder(Function<String, MediaInput> opener, Player.Context context, boolean loops) {
    loopBelow = loops ? SHORT_SECONDS : 0;
    this.opener = opener;
    this.context = context;
  }

  /** Takes over an input, which {@code source} named, and keeps it paused until {@link #start}. */
  public synchronized void hold(String source, MediaInput input) {
    release();
    player = Optional.of(new Player(source, input, context));
  }

  public void start() {
    player.ifPresent(held -> held.start(loopBelow));
  }

  public Optional<Player> player() {
    return player;
  }

  /** Plays another input. If that cannot be opened, the user is told and the old one stays. */
  public void open(String source) {
    int request = requests.incrementAndGet();
    openings.execute(
        () -> {
          if (request == requests.get()) {
            context.notices().attempt(() -> change(source));
          }
        });
  }

  @Override
  public synchronized void close() {
    closed = true;
    requests.incrementAndGet();
    openings.shutdown();
    release();
  }

  private void change(String source) {
    if (source.startsWith(CAMERA)
        && player.filter(held -> source.equals(held.status().source())).isPresent()) {
      // A camera serves one reader at a time.
      release();
    }
    replace(source, opener.apply(source));
  }

  private synchronized void release() {
    player.ifPresent(Player::close);
  }

  private synchronized void replace(String source, MediaInput input) {
    if (closed) {
      input.close();
      return;
    }
    hold(source, input);
    start();
  }
}
