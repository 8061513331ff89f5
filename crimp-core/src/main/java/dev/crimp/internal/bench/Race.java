package dev.crimp.internal.bench;

import dev.crimp.CrimpException;
import dev.crimp.WriteOptions;
import dev.crimp.file.FileKind;
import dev.crimp.file.ReadOptions;
import dev.crimp.internal.convert.Notices;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Contender;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Timed;
import dev.crimp.internal.spi.Workload;
import dev.crimp.internal.table.Field;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Times every format that suits a file, in memory, beside zstd, and checks each round trip. */
public final class Race {
  /** Vector code takes seconds to compile, so each contender runs again after all the others. */
  private static final int ROUNDS = 2;

  private final Workload workload;

  private record Entry(String format, Contender contender) {}

  /** A contender's size, and its best speeds in millions of raw bytes a second. */
  public record Result(
      String format, @Nullable String mode, long bytes, double encodeSpeed, double decodeSpeed) {
    private Result best(Result other) {
      return new Result(
          format,
          mode,
          bytes,
          Math.max(encodeSpeed, other.encodeSpeed),
          Math.max(decodeSpeed, other.decodeSpeed));
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  /** Reads a part of a file, chosen by its columns' names, or as much of it as is worth timing. */
  public Race(
      Input input,
      ReadOptions options,
      Function<List<String>, Selection> selection,
      Context context)
      throws IOException {
    Kind told = options.kind().map(kind -> Kinds.require(kind.toString())).orElse(null);
    workload =
        Scope.call(
            context,
            () -> {
              try (Source source = Source.open(input)) {
                OpenFile file =
                    new OpenFile(source, told, new Settings(options.settings())).tabular();
                file.requireColumns();
                Workload loaded =
                    Workload.load(
                        file.selected(
                            selection.apply(
                                file.schema().fields().stream().map(Field::name).toList()),
                            sideData -> {}));
                Notices notices = new Notices(file);
                notices.written(Set.of(), List.of(Option.TYPE));
                notices.deliver();
                return loaded;
              }
            });
  }

  public long rows() {
    return workload.rows();
  }

  public long rawBytes() {
    return workload.rawBytes();
  }

  /** Returns false if the file has more rows than are timed. */
  public boolean isWhole() {
    return workload.whole();
  }

  /**
   * Runs it, with the yardstick last.
   *
   * @param only the one format to time, or null for all that suit the data
   * @param nanos the time for all contenders together
   * @param mostNanos the most for one direction of one contender
   */
  public List<Result> run(
      @Nullable FileKind only, WriteOptions options, long nanos, long mostNanos, Context context)
      throws IOException {
    return Scope.call(
        context,
        () -> {
          List<Entry> entries = entries(only, options);
          try (ZstdYardstick zstd = new ZstdYardstick(workload)) {
            entries.add(new Entry("zstd", zstd));
            return measure(entries, Math.min(nanos / (2L * entries.size()), mostNanos));
          }
        });
  }

  private List<Entry> entries(@Nullable FileKind only, WriteOptions options) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Kind kind : Kinds.all()) {
      if (kind instanceof Timed timed && (only == null || only.is(kind.name()))) {
        try {
          timed
              .contenders(workload, options)
              .forEach(each -> entries.add(new Entry(kind.name(), each)));
        } catch (CrimpException unsuited) {
          if (only != null) {
            throw unsuited;
          }
        }
      }
    }
    return entries;
  }

  private List<Result> measure(List<Entry> entries, long nanos) throws IOException {
    List<Result> results = new ArrayList<>();
    for (int turn = 0; turn < ROUNDS * entries.size(); turn++) {
      int index = turn % entries.size();
      Result taken = take(entries.get(index), nanos / ROUNDS);
      if (turn == index) {
        results.add(taken);
      } else {
        results.set(index, taken.best(results.get(index)));
      }
      Scope.current().progress().update((turn + 1.0) / (ROUNDS * entries.size()), 0);
    }
    return results;
  }

  /** Repeats each direction for {@code nanos}; the early runs are the warm-up. */
  private Result take(Entry entry, long nanos) throws IOException {
    Contender contender = entry.contender();
    long bytes = contender.encode();
    long encodeNanos = fastest(contender::encode, nanos);
    long decodeNanos = fastest(contender::decode, nanos);
    contender.check();
    return new Result(
        entry.format(),
        contender.mode(),
        bytes,
        1e3 * rawBytes() / encodeNanos,
        1e3 * rawBytes() / decodeNanos);
  }

  private static long fastest(Step step, long nanos) throws IOException {
    long best = Long.MAX_VALUE;
    long first = System.nanoTime();
    long start = first;
    do {
      step.run();
      long end = System.nanoTime();
      best = Math.min(best, end - start);
      start = end;
    } while (start - first < nanos);
    return Math.max(1, best);
  }
}
