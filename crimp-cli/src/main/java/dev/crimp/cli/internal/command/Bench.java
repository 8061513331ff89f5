package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Requests;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.report.Json;
import dev.crimp.cli.internal.report.TextTable;
import dev.crimp.cli.internal.report.Units;
import dev.crimp.file.FileKind;
import dev.crimp.internal.bench.Race;
import dev.crimp.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** {@code crimp bench}. */
final class Bench implements Command {
  private static final int DEFAULT_SECONDS = 16;
  private static final int MAX_SECONDS = 3600;

  /** By default no direction of one contender takes longer; the JIT is done well before. */
  private static final long ENOUGH_NANOS = 2_000_000_000L;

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
    Requests requests = new Requests(args);
    FileKind only = requests.kind(Flag.FORMAT, FileKind::isFormat);
    long nanos = args.number(Flag.SECONDS, 0, MAX_SECONDS, DEFAULT_SECONDS) * 1_000_000_000L;
    String name = args.files().get(0);
    VectorModule.load();
    session
        .with(args)
        .about(
            name,
            context -> {
              Race race =
                  new Race(session.input(name), requests.reading(), requests::selection, context);
              if (!race.isWhole()) {
                session.say("timing the first " + Units.count(race.rows(), "row"));
              }
              List<Race.Result> results =
                  race.run(
                      only,
                      requests.writing(),
                      nanos,
                      args.has(Flag.SECONDS) ? nanos : ENOUGH_NANOS,
                      context);
              session
                  .console()
                  .print(args.has(Flag.JSON) ? json(results, race) : text(results, race, args));
            });
  }

  private static String json(List<Race.Result> results, Race race) {
    List<Json> rows = new ArrayList<>();
    for (Race.Result result : results) {
      rows.add(
          new Json()
              .put("format", result.format())
              .put("mode", result.mode())
              .put("raw_bytes", race.rawBytes())
              .put("bytes", result.bytes())
              .put("encode_mb_s", result.encodeSpeed())
              .put("decode_mb_s", result.decodeSpeed())
              .put("kernels", Kernels.get().name()));
    }
    return Json.list(rows) + "\n";
  }

  private static String text(List<Race.Result> results, Race race, Arguments args) {
    TextTable table = new TextTable("llrrrr");
    table.add("format", "mode", "bytes", "ratio", "encode MB/s", "decode MB/s");
    for (Race.Result result : results) {
      table.add(
          result.format(),
          Objects.requireNonNullElse(result.mode(), ""),
          Units.count(result.bytes()),
          Units.ratio(race.rawBytes(), result.bytes()),
          Units.count(Math.round(result.encodeSpeed())),
          Units.count(Math.round(result.decodeSpeed())));
    }
    return Units.count(race.rows(), "row")
        + ", "
        + Units.size(race.rawBytes())
        + " of raw values; "
        + Kernels.get().name()
        + " kernels, "
        + Units.count(args.threads(), "thread")
        + "\n\n"
        + table;
  }
}
