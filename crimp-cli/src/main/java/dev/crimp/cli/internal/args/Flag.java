package dev.crimp.cli.internal.args;

import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/** Every option of every command, in the order of the help. */
public enum Flag {
  OUTPUT("-o --output", "OUT", "The file to write, a folder for several, or - for standard output"),
  FORCE("-f --force", "", "Replace a file that exists"),
  MODE("--mode", "MODE", "What a .crimp file is tuned for: " + Arguments.modeNames()),
  FORMAT("--format", "F", "The compressed format; by default from OUT's extension, or crimp"),
  SCHEME(
      "--scheme", "R,D,B", "Cascaded's run-length layers, delta layers and bit packing (0 or 1)"),
  LEVEL("--level", "N", "How hard to compress, for a format that has levels"),
  FORMAT_VERSION(
      "--format-version", "V", "An older layout to write: 2021 for qco, 2 to 5 for cloudini"),
  STAGE2("--stage2", "S", "Cloudini's second stage: none, lz4 or zstd, which is the default"),
  RESOLUTION(
      "--resolution",
      "R",
      "Round x, y and z to steps of R, or any field with FIELD=R; may be repeated"),
  REORDER(
      "--reorder", "", "Let points change their order, which pays for a cloud with no scan order"),
  DROP_NAN("--drop-nan", "", "Leave out points with a coordinate that is not finite"),
  DROP_DUPLICATES("--drop-duplicates", "", "Leave out points at the same place as an earlier one"),
  VERIFY("--verify", "", "Restore the result and compare that with the input before keeping it"),
  REPACK(
      "--repack",
      "",
      "Store what a bag or a zstd, xz or bzip2 file holds, and not that file's bytes"),
  PACK("--pack", "", "Store a whole folder as one file, in which like files share their chunks"),
  SALVAGE(
      "--salvage",
      "",
      "Take the whole chunks of a damaged .crimp file, or messages of a bag; say what is lost"),
  TO("--to", "KIND", "The kind of file to write; by default from OUT's extension, or the original"),
  MERGE("--merge", "", "Write all the inputs as one table, to the file that -o names"),
  DATA(
      "--data",
      "D",
      "How to write PCD or PLY: binary, ascii, binary_compressed (PCD), binary_big_endian (PLY)"),
  AGAINST("--against", "ORIGINAL", "Also compare with this file"),
  JSON("--json", "", "Print JSON"),
  PLOT("--plot", "OUT.png", "Draw the size of each column, a cloud from above or a voxel model"),
  FROM("--from", "KIND", "The input's kind or format, where its content and name do not tell"),
  TYPE("--type", "T", "The type of raw values, or to write an array as: " + Arguments.TYPE_NAMES),
  FIELDS(
      "--fields", "a,b", "Names for the columns of an array, a .bin scan or text with no header"),
  ENTRY("--entry", "PATH", "Only this file of a packed folder, or this array of an npz file"),
  TOPIC("--topic", "T", "One topic of a bag: its messages as a table, or its clouds"),
  MESSAGE(
      "--message", "N", "Which message of that topic, counted from 0; A:B is a range, of any bag"),
  TOPICS("--topics", "a,b", "Only these topics of a bag"),
  TIME(
      "--time",
      "A:B",
      "Only messages logged from A up to B: seconds from the start, or ISO instants"),
  COLUMNS("--columns", "a,b", "Only these columns, in this order"),
  ROWS("--rows", "A:B", "Only rows A up to B, counted from 0 and without B; -N: is the last N"),
  WHERE(
      "--where", "EXPR", "Only rows for which an SQL condition holds, such as \"x > 0 and y < 5\""),
  ALLOW_LOSS(
      "--allow-loss",
      "",
      "Write a voxel file that cannot hold all colours, positions or attributes"),
  UP("--up", "x|y|z", "Turn a voxel model, so that this axis becomes the output's up axis"),
  GUARD_FORMULAS("--guard-formulas", "", "Put ' before text that a spreadsheet would run"),
  SEPARATOR(
      "--separator", "C", "A text table's separator, such as ';' or tab; by default detected"),
  ENCODING("--encoding", "NAME", "A text table's encoding; by default detected"),
  DECIMAL_MARK("--decimal-mark", "C", "A text table's decimal mark, . or , ; by default detected"),
  HEADER("--header", "", "The first row of a text table names its columns"),
  NO_HEADER("--no-header", "", "The first row of a text table is data"),
  DAY_FIRST("--day-first", "", "01/02/2024 is the first of February"),
  MONTH_FIRST("--month-first", "", "01/02/2024 is the second of January"),
  SCHEMA("--schema", "a=T,b=T", "Types for a text table's columns, such as zip=text,*=f64"),
  NULL("--null", "WORD", "A word that stands for null in a text table; may be repeated"),
  SKIP_ROWS("--skip-rows", "N", "The lines above a text table's header; by default detected"),
  HEADER_ROWS("--header-rows", "N", "The rows of a text table's header, such as names and units"),
  COMMENT("--comment", "C", "What starts a comment line, anywhere in a text table"),
  THOUSANDS_MARK("--thousands-mark", "C", "A text table's mark between thousands: , . ' or space"),
  ESCAPE("--escape", "C", "What stands before a quote inside quotes; by default detected"),
  SECONDS("--seconds", "N", "The most time to spend on timing, over all formats; by default 16"),
  COUNT("--count", "N", "The number of rows"),
  SEED("--seed", "N", "The same seed gives the same table"),
  THREADS("--threads", "N", "The number of threads; by default all cores, and 1 for bench"),
  LIMIT("--limit", "NAME=N", "Change a limit on inputs, such as line=64m; may be repeated"),
  QUIET("-q --quiet", "", "Print only errors, and warnings of lost values, on standard error"),
  DEBUG("--debug", "", "Print a stack trace with an error"),
  HELP("-h --help", "", "Show this help");

  /** The options that say how to read an input. */
  public static final List<Flag> READING =
      List.of(
          FROM,
          TYPE,
          FIELDS,
          ENTRY,
          TOPIC,
          MESSAGE,
          TOPICS,
          TIME,
          SEPARATOR,
          ENCODING,
          DECIMAL_MARK,
          HEADER,
          NO_HEADER,
          DAY_FIRST,
          MONTH_FIRST,
          SCHEMA,
          NULL,
          SKIP_ROWS,
          HEADER_ROWS,
          COMMENT,
          THOUSANDS_MARK,
          ESCAPE);

  /** The options of every command. */
  public static final List<Flag> COMMON = List.of(THREADS, LIMIT, QUIET, DEBUG, HELP);

  private final String names;
  private final String label;
  private final String description;

  Flag(String names, String label, String description) {
    this.names = names;
    this.label = label;
    this.description = description;
  }

  OptionSpec toSpec() {
    OptionSpec.Builder spec =
        OptionSpec.builder(names.split(" ", -1)).description(description).usageHelp(this == HELP);
    return label.isEmpty()
        ? spec.type(boolean.class).build()
        : spec.type(
                this == RESOLUTION || this == LIMIT || this == NULL ? String[].class : String.class)
            .arity("1")
            .paramLabel(label)
            .build();
  }

  /** Returns the long name, such as {@code --output}. */
  @Override
  public String toString() {
    return names.substring(names.indexOf(' ') + 1);
  }
}
