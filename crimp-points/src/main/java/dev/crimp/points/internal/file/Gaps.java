package dev.crimp.points.internal.file;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.text.RowPrinter;
import dev.crimp.io.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The bytes round the numbers of each row: before the first, between each two, and after the last
 * through the line end. They are stored as runs of rows that have the same gaps.
 */
public final class Gaps {

  /**
   * Past this, lines that will about fill a block get its room at once; doubling would overshoot.
   */
  private static final int LARGE = LineReader.FULL_BLOCK / 4;

  private static final byte MARK = '\n';
  private static final byte[] NEWLINE = {MARK};

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Run(int rows, byte[][] gaps) {
    byte[] ending() {
      return gaps[gaps.length - 1];
    }

    boolean hasOnly(byte separator) {
      for (int i = 1; i < gaps.length - 1; i++) {
        if (gaps[i].length != 1 || gaps[i][0] != separator) {
          return false;
        }
      }
      return gaps[0].length == 0;
    }
  }

  private Gaps() {}

  /** Takes the gaps of each row in turn. */
  static final class Recorder {
    private final ByteWriter out = new ByteWriter();
    private ByteWriter current = new ByteWriter();
    private ByteWriter previous = new ByteWriter();
    private int run;

    Recorder(boolean decimalComma) {
      out.u8(decimalComma ? 1 : 0);
    }

    void add(byte[] text, int from, int to) {
      current.varint(to - from);
      if (to - from == 1) {
        current.u8(text[from]);
      } else {
        current.bytes(text, from, to - from);
      }
    }

    void endRow() {
      if (!Arrays.equals(
          current.array(), 0, current.size(), previous.array(), 0, previous.size())) {
        endRun();
        ByteWriter spare = previous;
        previous = current;
        current = spare;
      }
      run++;
      current.resize(0);
    }

    private void endRun() {
      if (run > 0) {
        out.varint(run);
        out.bytes(previous.array(), 0, previous.size());
      }
      run = 0;
    }

    byte[] sideData() {
      endRun();
      return SideData.GAPS.of(out.toArray());
    }
  }

  /** Returns the lines of a batch. With no side data, they have single blanks and end in LF. */
  public static ByteWriter print(Batch batch) {
    ByteWriter out = new ByteWriter(1 << 16);
    if (batch.sideData().length == 0) {
      print(new RowPrinter(batch.columns(), batch.rows(), (byte) ' '), batch, NEWLINE, out);
      return out;
    }
    ByteReader in = new ByteReader(SideData.GAPS.content(batch.sideData()));
    boolean decimalComma = in.count("the stored decimal mark", 1) == 1;
    List<Run> runs = runs(in, batch);
    byte[] second = runs.get(0).gaps()[1];
    byte separator = second.length == 0 ? MARK : second[0];
    boolean plain = !decimalComma && runs.stream().allMatch(run -> run.hasOnly(separator));
    RowPrinter printer = new RowPrinter(batch.columns(), batch.rows(), plain ? separator : MARK);
    int columns = batch.columns().size();
    ByteWriter marked = new ByteWriter();
    for (Run run : runs) {
      for (int stop = printer.row() + run.rows(); printer.row() < stop; marked.resize(0)) {
        printer.print(stop, columns, plain ? run.ending() : NEWLINE, plain ? out : marked);
        replaceMarks(marked, run.gaps(), decimalComma, out);
        if (out.size() > LARGE && (long) out.size() * batch.rows() / printer.row() > 3L * LARGE) {
          out.reserve(Math.max(0, LineReader.FULL_BLOCK + LARGE / 8 - out.size()));
        }
      }
    }
    return out;
  }

  private static void print(RowPrinter printer, Batch batch, byte[] ending, ByteWriter out) {
    while (printer.row() < batch.rows()) {
      printer.print(batch.rows(), batch.columns().size(), ending, out);
    }
  }

  private static List<Run> runs(ByteReader in, Batch batch) {
    List<Run> runs = new ArrayList<>();
    long bytes = 0;
    long most = 2L * LineReader.FULL_BLOCK + Limits.getInt(Limit.LINE);
    for (int left = batch.rows(); left > 0; ) {
      int rows = in.count("a stored run of lines", left);
      byte[][] gaps = new byte[batch.columns().size() + 1][];
      for (int i = 0; i < gaps.length; i++) {
        gaps[i] = in.sized();
        bytes += (long) rows * gaps[i].length;
      }
      if (rows == 0) {
        throw new CrimpException("the stored gaps between the numbers are damaged");
      } else if (bytes > most) {
        throw new CrimpException(
            Limits.passed(Limit.LINE, "the stored lines are damaged or very long"));
      }
      runs.add(new Run(rows, gaps));
      left -= rows;
    }
    in.expectEnd("the stored gaps");
    Allocation.room(bytes, 2, "the gaps between the numbers");
    return runs;
  }

  /** Copies cells that each end in a mark, and puts the gaps round them. */
  private static void replaceMarks(
      ByteWriter marked, byte[][] gaps, boolean decimalComma, ByteWriter out) {
    byte[] text = marked.array();
    int column = 0;
    int start = 0;
    for (int at = 0; at < marked.size(); at++) {
      if (text[at] == MARK) {
        out.bytes(gaps[column++]);
        out.bytes(text, start, at - start);
        start = at + 1;
        if (column == gaps.length - 1) {
          out.bytes(gaps[column]);
          column = 0;
        }
      } else if (decimalComma) {
        text[at] = Comma.exchange(text[at]);
      }
    }
  }
}
