package dev.crimp.cli.internal.command;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.bench.Contender;
import dev.crimp.cli.internal.bench.Measurement;
import dev.crimp.cli.internal.bench.Workload;
import dev.crimp.cli.internal.bench.ZstdYardstick;
import dev.crimp.cli.internal.io.Progress;
import dev.crimp.cli.internal.kind.Kind;
import dev.crimp.cli.internal.kind.VectorModule;
import dev.crimp.cli.internal.report.Json;
import dev.crimp.cli.internal.report.TextTable;
import dev.crimp.cli.internal.report.Units;
import dev.crimp.internal.kernel.Kernels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code crimp bench}. */
final class Bench implements Command {
  private static final int DEFAULT_SECONDS = 16;
  private static final int MAX_SECONDS = 3600;

  /** By default no direction of one contender takes longer; the JIT is done well before. */
  private static final long ENOUGH_NANOS = 2_000_000_000L;

  /** Vector code takes seconds to compile, so each contender runs again after all the others. */
  private static final int ROUNDS = 2;

  private record Entry(String format, Contender contender) {}

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Times every format that suits a file, in memory, beside zstd level 3",
            "FILE",
            Flag.JSON,
            Flag.FORMAT,
            Flag.SCHEME,
            Flag.FORMAT_VERSION,
            Flag.STAGE2,
            Flag.LEVEL,
            Flag.RESOLUTION,
            Flag.COLUMNS,
            Flag.ROWS,
            Flag.SECONDS)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) {
    Arguments given = session.args();
    Arguments args = given.has(Flag.THREADS) ? given : given.with(Flag.THREADS, "1");
    Kind only = Kind.ofOption(args, Flag.FORMAT, Kind.Role.FORMAT);
    long seconds = args.number(Flag.SECONDS, 0, MAX_SECONDS, DEFAULT_SECONDS);
    session.withFile(
        args.files().get(0),
        file -> {
          file.requireColumns();
          VectorModule.load();
          Workload workload = Workload.load(file.selected());
          session.sayNotes(file);
          if (!workload.whole()) {
            session.say("timing the first " + Units.count(workload.rows(), "row"));
          }
          List<Entry> entries = entries(workload, only, args);
          try (ZstdYardstick zstd = new ZstdYardstick(workload)) {
            entries.add(new Entry("zstd", zstd));
            List<Measurement> results = measure(entries, workload, seconds, session);
            boolean json = args.has(Flag.JSON);
            session.console().print(json ? json(results, workload) : text(results, workload, args));
          }
        });
  }

  private static List<Entry> entries(Workload workload, @Nullable Kind only, Arguments args) {
    List<Entry> entries = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      if (kind.isFormat() && (only == null || kind == only)) {
        try {
          for (Contender contender : kind.adapter().contenders(workload, args)) {
            entries.add(new Entry(kind.toString(), contender));
          }
        } catch (CrimpException unsuited) {
          if (kind == only) {
            throw unsuited;
          }
        }
      }
    }
    return entries;
  }

  private static List<Measurement> measure(
      List<Entry> entries, Workload workload, long seconds, Session session) throws IOException {
    long share = seconds * 1_000_000_000L / (2L * entries.size());
    long nanos = session.args().has(Flag.SECONDS) ? share : Math.min(share, ENOUGH_NANOS);
    List<Measurement> results = new ArrayList<>();
    try (Progress progress = new Progress(session.console(), session.args().has(Flag.QUIET))) {
      for (int turn = 0; turn < ROUNDS * entries.size(); turn++) {
        int index = turn % entries.size();
        Entry entry = entries.get(index);
        Measurement taken =
            Measurement.take(
                entry.format(), entry.contender(), workload.rawBytes(), nanos / ROUNDS);
        if (turn == index) {
          results.add(taken);
        } else {
          results.set(index, taken.best(results.get(index)));
        }
        progress.update((turn + 1.0) / (ROUNDS * entries.size()), 0);
      }
    }
    return results;
  }

  private static String json(List<Measurement> results, Workload workload) {
    List<Json> rows = new ArrayList<>();
    for (Measurement result : results) {
      rows.add(
          new Json()
              .put("format", result.format())
              .put("mode", result.mode())
              .put("raw_bytes", workload.rawBytes())
              .put("bytes", result.bytes())
              .put("encode_mb_s", result.encodeSpeed())
              .put("decode_mb_s", result.decodeSpeed())
              .put("kernels", Kernels.get().name()));
    }
    return Json.list(rows) + "\n";
  }

  private static String text(List<Measurement> results, Workload workload, Arguments args) {
    TextTable table = new TextTable("llrrrr");
    table.add("format", "mode", "bytes", "ratio", "encode MB/s", "decode MB/s");
    for (Measurement result : results) {
      table.add(
          result.format(),
          Objects.requireNonNullElse(result.mode(), ""),
          Units.count(result.bytes()),
          Units.ratio(workload.rawBytes(), result.bytes()),
          Units.count(Math.round(result.encodeSpeed())),
          Units.count(Math.round(result.decodeSpeed())));
    }
    return Units.count(workload.rows(), "row")
        + ", "
        + Units.size(workload.rawBytes())
        + " of raw values; "
        + Kernels.get().name()
        + " kernels, "
        + Units.count(args.threads(), "thread")
        + "\n\n"
        + table;
  }
}
