package dev.crimp.internal.scan;

import dev.crimp.internal.table.Lookahead;
import dev.crimp.internal.table.Sinks.Ending;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Context;
import dev.crimp.table.Batch;
import dev.crimp.table.Schema;
import java.io.IOException;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives the batches of a source to a caller, and decodes the next few meanwhile. */
final class SourceReader extends GuardedReader {
  private final TableSource source;
  private final View view;
  private final Lookahead<Batch> ahead;
  private final IntConsumer progress;
  private @Nullable Ending ending;
  private int taken;
  private boolean ended;

  /**
   * Tells {@code progress} how many of the source's batches are done, and runs {@code ending} once
   * all are decoded and taken.
   */
  SourceReader(
      TableSource source,
      boolean unscaled,
      Context context,
      IntConsumer progress,
      @Nullable Ending ending) {
    super(context);
    this.source = source;
    this.progress = progress;
    this.ending = ending;
    view = new View(source.schema(), source.typesSettled(), unscaled);
    ahead =
        new Lookahead<>(context, Lookahead.affordable(context.threads(), source.schema().kind()));
  }

  @Override
  public Schema schema() {
    return view.schema();
  }

  @Override
  @Nullable Batch advance() throws IOException {
    while (!ended && !ahead.isFull()) {
      Supplier<dev.crimp.internal.table.Batch> task = source.next();
      if (task == null) {
        ended = true;
      } else {
        ahead.add(() -> view.show(task.get()));
      }
    }
    if (ahead.isEmpty()) {
      ahead.close();
      Ending last = ending;
      ending = null;
      if (last != null) {
        last.run();
      }
      return null;
    }
    Batch batch = ahead.take();
    progress.accept(++taken);
    return batch;
  }

  @Override
  public void close() {
    super.close();
    ahead.close();
  }
}
