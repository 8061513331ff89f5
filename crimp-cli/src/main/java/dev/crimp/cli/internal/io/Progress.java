package dev.crimp.cli.internal.io;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears once work has gone on for a while, and is wiped when it ends. */
public final class Progress implements AutoCloseable {
  private static final long DELAY_NANOS = 500_000_000L;
  private static final int REFRESH_MILLIS = 200;
  private static final int WIDTH = 72;
  private static final int STEPS = 100;

  /** The bar that is on the screen, which any other output must wipe first. */
  private static @Nullable Progress showing;

  private final Console console;
  private final boolean shown;
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;
  private boolean closed;

  public Progress(Console console, boolean quiet) {
    this.console = console;
    this.shown = console.errIsTerminal() && !quiet;
  }

  /** Shows the part that is done, from 0 to 1; or, given NaN, the megabytes read from a pipe. */
  public void update(double fraction, long bytes) {
    if (!shown || System.nanoTime() - start < DELAY_NANOS) {
      return;
    }
    boolean known = !Double.isNaN(fraction);
    long done = known ? (long) (Math.min(1, fraction) * STEPS) : bytes / 1_000_000;
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(known ? STEPS : -1)
              .setUnit(known ? "" : " MB", 1)
              .startsFrom(done, Duration.ofNanos(System.nanoTime() - start))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REFRESH_MILLIS)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
      closed = false;
      showing = this;
    }
    bar.stepTo(done);
  }

  private synchronized void draw(String line) {
    if (!closed) {
      console.err().print("\r" + line);
    }
  }

  static void wipe() {
    if (showing != null) {
      showing.close();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      synchronized (this) {
        draw(" ".repeat(WIDTH) + "\r");
        closed = true;
      }
      bar = null;
      showing = null;
    }
  }
}
