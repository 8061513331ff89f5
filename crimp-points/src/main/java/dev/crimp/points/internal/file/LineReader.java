package dev.crimp.points.internal.file;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the lines of a file, which end in LF, CR LF or CR, and counts them for messages. */
public final class LineReader {
  /** A block takes no further line once it has this many bytes. */
  static final int FULL_BLOCK = 1 << 26;

  /** What a byte of a header can take once its lines are split into words. */
  private static final int HEAP_PER_HEADER_BYTE = 48;

  private static final int SHOWN_CHARACTERS = 40;
  private static final int END_OF_TEXT = 0x1A;
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final byte[] UTF_8_MARK = BYTE_ORDER_MARK.getBytes(StandardCharsets.UTF_8);
  private static final Pattern BLANKS = Pattern.compile("[ \t]+");

  /**
   * Whole lines. Those that are neither blank nor comments are its rows.
   *
   * @param starts where each row starts
   * @param ends where the line after each row starts
   * @param lines the line of each row, counted from {@code firstLine}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Block(
      byte[] bytes, int rows, int[] starts, int[] ends, int[] lines, long firstLine) {}

  private final CloudInput in;
  private final int maxLine = Limits.getInt(Limit.LINE);

  /** The length of the lines that are read and not yet taken. */
  private int ahead;

  private int lastStart;
  private long line;

  /** Where lines end in CR alone, an LF after one is the first byte of the data. */
  private boolean bareReturns;

  public LineReader(CloudInput in) throws IOException {
    this.in = in;
    ahead = Arrays.equals(in.peek(0, UTF_8_MARK.length), UTF_8_MARK) ? UTF_8_MARK.length : 0;
  }

  public CloudInput input() {
    return in;
  }

  /** Returns the next line of a header, less its end and the blanks round it; null at the end. */
  public @Nullable String next() throws IOException {
    if (in.peek(ahead) < 0) {
      return null;
    } else if (ahead > Limits.get(Limit.HEADER)) {
      throw fault(Limits.passed(Limit.HEADER, "the header has no end in " + ahead + " bytes"));
    }
    lastStart = ahead;
    int end = passLine();
    Allocation.room(end, HEAP_PER_HEADER_BYTE, "the words of the header");
    return new String(in.peek(lastStart, end), StandardCharsets.UTF_8).strip();
  }

  /** Steps back over the line that {@link #next} gave. */
  public void back() {
    ahead = lastStart;
    line--;
  }

  /** Moves the input past the lines that were read, and returns their bytes. */
  public byte[] take() throws IOException {
    byte[] bytes = in.take(ahead);
    ahead = 0;
    return bytes;
  }

  /** Takes up to {@code most} rows. A block with no row has the blank lines that end the file. */
  public Block rows(int most) throws IOException {
    int room = Math.min(most, 1 << 10);
    int[] starts = new int[room];
    int[] ends = new int[room];
    int[] lines = new int[room];
    long firstLine = line;
    int rows = 0;
    while (rows < most && ahead < FULL_BLOCK && in.peek(ahead) >= 0) {
      int start = ahead;
      if (!isRow(start, passLine())) {
        continue;
      } else if (rows == starts.length) {
        room = Math.min(most, 4 * rows);
        starts = Arrays.copyOf(starts, room);
        ends = Arrays.copyOf(ends, room);
        lines = Arrays.copyOf(lines, room);
      }
      starts[rows] = start;
      ends[rows] = ahead;
      lines[rows++] = (int) (line - firstLine);
    }
    if (rows > 0) {
      ahead = ends[rows - 1];
      line = firstLine + lines[rows - 1];
    }
    return new Block(take(), rows, starts, ends, lines, firstLine);
  }

  private boolean isRow(int start, int end) throws IOException {
    for (int at = start; at < end; at++) {
      int next = in.peek(at);
      if (next != ' ' && next != '\t' && next != ',' && next != ';') {
        return next != '#' && next != END_OF_TEXT && !(next == '/' && in.peek(at + 1) == '/');
      }
    }
    return false;
  }

  /** Returns where the text of the line ends. */
  private int passLine() throws IOException {
    line++;
    int end = in.lineEnd(ahead, (int) Math.min(Allocation.MAX_LENGTH, ahead + 1L + maxLine));
    if (end - ahead > maxLine) {
      throw fault(Limits.passed(Limit.LINE, "the line has no end"));
    }
    int mark = in.peek(end);
    boolean pair = mark == '\r' && !bareReturns && in.peek(end + 1) == '\n';
    bareReturns = mark == '\r' && !pair;
    ahead = end + (mark < 0 ? 0 : pair ? 2 : 1);
    return end;
  }

  /** Returns, for the caller to throw, a fault in the line that was read last. */
  public CrimpException fault(String reason) {
    return new CrimpException("line " + Math.max(1, line) + ": " + reason);
  }

  /** Returns a whole number from 0 to {@code most}; {@code what} names it in the error. */
  public long count(String word, String what, long most) {
    try {
      long count = Long.parseLong(word);
      if (count >= 0 && count <= most) {
        return count;
      }
      throw fault(what + " is " + count + ", and must be 0 to " + most);
    } catch (NumberFormatException e) {
      throw fault(what + " is " + quoted(word) + ", which is no count");
    }
  }

  /** Splits a line from {@link #next} at its blanks; there is always a first word. */
  public static List<String> words(String line) {
    return List.of(BLANKS.split(line, -1));
  }

  /** Returns the start of a word from a file, in quotes, for a message. */
  public static String quoted(String word) {
    return '"' + word.substring(0, Math.min(word.length(), SHOWN_CHARACTERS)) + '"';
  }
}
