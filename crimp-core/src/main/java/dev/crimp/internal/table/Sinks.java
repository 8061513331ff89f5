package dev.crimp.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Sinks that are made of others. */
public final class Sinks {
  /** Work that follows a sink's last batch. */
  public interface Ending {
    void run() throws IOException;
  }

  private Sinks() {}

  /** Returns a sink that has further warnings once it is finished. */
  public static <P> TableSink<P> warning(TableSink<P> sink, Supplier<List<String>> warnings) {
    return new Extended<>(sink, () -> {}, () -> {}, warnings, List::of);
  }

  /** Does the same for a sink that may also find that something was asked for in vain. */
  public static <P> TableSink<P> warning(
      TableSink<P> sink, Supplier<List<String>> warnings, Supplier<List<String>> idle) {
    return new Extended<>(sink, () -> {}, () -> {}, warnings, idle);
  }

  /** Returns a sink that does more once it is finished. */
  public static <P> TableSink<P> then(TableSink<P> sink, Ending ending) {
    return then(sink, ending, () -> {});
  }

  /** Does the same, and closes something else with the sink. */
  public static <P> TableSink<P> then(TableSink<P> sink, Ending ending, Closeable resource) {
    return new Extended<>(sink, ending, resource, List::of, List::of);
  }

  private record Extended<P>(
      TableSink<P> sink,
      Ending ending,
      Closeable resource,
      Supplier<List<String>> more,
      Supplier<List<String>> idle)
      implements TableSink<P> {
    @Override
    public P prepare(Batch batch) {
      return sink.prepare(batch);
    }

    @Override
    public Supplier<P> job(Supplier<Batch> task) {
      return sink.job(task);
    }

    @Override
    public void write(P prepared) throws IOException {
      sink.write(prepared);
    }

    @Override
    public void finish() throws IOException {
      sink.finish();
      ending.run();
    }

    @Override
    public void close() throws IOException {
      try (resource) {
        sink.close();
      }
    }

    @Override
    public List<String> warnings() {
      List<String> all = new ArrayList<>(sink.warnings());
      all.addAll(more.get());
      return all;
    }

    @Override
    public List<String> idleOptions() {
      return Stream.concat(sink.idleOptions().stream(), idle.get().stream()).toList();
    }
  }
}
