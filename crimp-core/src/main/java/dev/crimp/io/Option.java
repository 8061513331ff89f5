package dev.crimp.io;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;

/**
 * A setting that only some kinds of file take. One that is given and has no effect is named in a
 * {@link Notice}.
 *
 * @param <T> the type of its value
 */
@SuppressWarnings("UnusedTypeParameter") // It types the value that goes with the option.
public final class Option<T> {
  /** Reading a text table: its separator. */
  public static final Option<Character> SEPARATOR = of("separator", "a text table");

  /** Reading a text table: its encoding. */
  public static final Option<Charset> ENCODING = of("encoding", "a text table");

  /** Reading a text table: its decimal mark, a point or a comma. */
  public static final Option<Character> DECIMAL_MARK = of("decimal-mark", "a text table");

  /** Reading a text table: whether its first row names the columns. */
  public static final Option<Boolean> HEADER = of("header", "a text table");

  /** Reading a text table: whether 01/02/2024 is the first of February. */
  public static final Option<Boolean> DAY_FIRST = of("day-first", "a text table");

  /**
   * Reading a text table: the types of its columns, by name; {@code *} stands for the others. A
   * cell that is no value of its type is an error. Like the next options, it is refused for any
   * other input.
   */
  public static final Option<Map<String, ColumnType>> SCHEMA = of("schema", "a text table");

  /** Reading a text table: more words that stand for null, in any column. */
  public static final Option<List<String>> NULL_WORDS = of("null", "a text table");

  /** Reading a text table: how many lines lie above its header. No others are taken as titles. */
  public static final Option<Integer> SKIP_ROWS = of("skip-rows", "a text table");

  /** Reading a text table: how many rows its header has, such as 2 for names and units. */
  public static final Option<Integer> HEADER_ROWS = of("header-rows", "a text table");

  /** Reading a text table: what starts a line that is a comment, anywhere in the file. */
  public static final Option<String> COMMENT = of("comment", "a text table");

  /** Reading a text table: the mark between thousands; a comma, point, blank or apostrophe. */
  public static final Option<Character> THOUSANDS_MARK = of("thousands-mark", "a text table");

  /** Reading a text table: what stands before a quote inside quotes. */
  public static final Option<Character> ESCAPE = of("escape", "a text table");

  /** Reading raw values: their type. Writing an array, PCD or PLY: the type to cast to. */
  public static final Option<ValueType> TYPE =
      of("type", "reading raw values, and for writing an array, PCD or PLY");

  /** The names of a KITTI scan's floats, or of the columns of a file that does not name them. */
  public static final Option<List<String>> FIELDS =
      of("fields", "a .bin scan, or columns that have no names");

  /** Reading a bag: the topic to read, as a table of its messages or as the points of a cloud. */
  public static final Option<String> TOPIC = of("topic", "a bag");

  /** Reading a bag: which message of that topic, counted from 0. */
  public static final Option<Long> MESSAGE = of("message", "a bag");

  /**
   * Reading a packed folder or an npz file: the path of the one file to read, or an array's name.
   */
  public static final Option<String> ENTRY = of("entry", "a packed folder or an npz file");

  /** Reading a bag: the part of it to read, which is a bag too. */
  public static final Option<BagPart> PART = of("part", "a bag");

  /**
   * Reading a damaged file: whether to take a {@code .crimp}'s whole chunks, or a bag's messages.
   */
  public static final Option<Boolean> SALVAGE = of("salvage", "a .crimp file or a bag");

  /** Reading a stream: whether to copy it first, where reading in any order tells more. */
  public static final Option<Boolean> SEEK = of("seek", "a stream");

  /** Reading Parquet or Arrow: the only columns that are needed, if others are of unknown types. */
  public static final Option<List<String>> COLUMNS = of("columns", "Parquet and Arrow");

  /** Writing: whether to write from the values, even where the original could be restored. */
  public static final Option<Boolean> REWRITE = of("rewrite", "a plain file");

  /**
   * Writing {@code .crimp}: whether to store what a zstd, xz or bzip2 file or a bag holds, not its
   * bytes.
   */
  public static final Option<Boolean> REPACK =
      of("repack", "storing all of a bag, or of a table that is in zstd, xz or bzip2");

  /** Writing qco, Pco or FLVC: how hard to compress. */
  public static final Option<Integer> LEVEL = of("level", "qco, pco and flvc");

  /** Writing qco or Cloudini: an older layout, 2021 for qco and 2 to 5 for Cloudini. */
  public static final Option<Integer> FORMAT_VERSION = of("format-version", "qco and cloudini");

  /** Writing Arrow: whether as a stream, and not as a file with a footer. */
  public static final Option<Boolean> STREAM = of("stream", "writing arrow");

  /** Writing a voxel file: whether it may be one that cannot hold all of the model. */
  public static final Option<Boolean> ALLOW_LOSS = of("allow-loss", "converting to a voxel file");

  /** Writing a voxel file: the axis of the input, x, y or z, that becomes the file's up axis. */
  public static final Option<Character> UP = of("up", "writing vox, qb, qef, cub or binvox");

  /** Writing: whether the bytes in which LAS packs several fields stay as they are stored. */
  public static final Option<Boolean> STORED_COLUMNS = of("stored-columns", "LAS");

  /** Writing a text table: whether to put ' before text that a spreadsheet would run. */
  public static final Option<Boolean> GUARD_FORMULAS = of("guard-formulas", "CSV and TSV");

  /** Writing a text table: whether to spell out the characters that would steer a terminal. */
  public static final Option<Boolean> ESCAPE_CONTROLS = of("escape-controls", "CSV and TSV");

  private final String name;
  private final String purpose;

  private Option(String name, String purpose) {
    this.name = name;
    this.purpose = purpose;
  }

  /** Returns a new option, for a kind of file to declare; the purpose follows "it is for". */
  public static <T> Option<T> of(String name, String purpose) {
    return new Option<>(name, purpose);
  }

  /** Returns what it is for, such as "a text table". */
  public String purpose() {
    return purpose;
  }

  /** Returns its name, such as {@code decimal-mark}. */
  @Override
  public String toString() {
    return name;
  }
}
