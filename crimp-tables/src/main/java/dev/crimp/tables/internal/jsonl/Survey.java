package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.column.Blob;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.SpareBuffers;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The first pass over a file, whose blocks are read in parallel and joined in order. */
final class Survey implements Pipeline.Jobs<BlockSurvey> {
  private static final int BLOCK_BYTES = 1 << 23;
  private static final int FIRST_BYTES = 1 << 16;

  /** A larger read costs a native buffer of its size. */
  private static final int READ_BYTES = 1 << 16;

  final Shape objects = new Shape();
  final Shape others = new Shape();
  final List<Piece> pieces = new ArrayList<>();

  /** The second pass goes on with these. */
  final SpareBuffers spare = new SpareBuffers();

  private final InputStream in;
  private final int blockBytes;

  /** The start of a line, which followed the last block. */
  private byte[] rest = new byte[0];

  private boolean started;
  private long lines;
  private long rows;
  private long kept;
  private long firstKept;
  private boolean tooMany;
  private boolean startsWithRow;
  private String tooLong = "";

  private Survey(InputStream in, int blockBytes) {
    this.in = in;
    this.blockBytes = blockBytes;
  }

  static Survey of(InputStream in) throws IOException {
    return of(in, BLOCK_BYTES);
  }

  static Survey of(InputStream in, int blockBytes) throws IOException {
    Survey survey = new Survey(in, blockBytes);
    Pipeline.run(survey, Scope.current().threads());
    return survey;
  }

  /** Fills part of an array unless the stream ends, and returns where it stopped. */
  static int fill(InputStream in, byte[] text, int from, int to) throws IOException {
    int at = from;
    for (int read = 1; read > 0 && at < to; at += read) {
      read = in.readNBytes(text, at, Math.min(READ_BYTES, to - at));
    }
    return at;
  }

  @Override
  public @Nullable Supplier<BlockSurvey> next() throws IOException {
    int room = Math.max(rest.length + 1, started ? blockBytes : Math.min(blockBytes, FIRST_BYTES));
    started = true;
    byte[] text = spare.take(room + Syntax.PADDING);
    System.arraycopy(rest, 0, text, 0, rest.length);
    int filled = fill(in, text, rest.length, room);
    int length = afterLastLine(text, filled);
    int longest = Math.min(Limits.getInt(Limit.LINE), Blob.MAX_SIZE / 2);
    while (filled == room && (room < blockBytes || (length == 0 && room <= longest))) {
      room = room < blockBytes ? Math.min(blockBytes, 16 * room) : room + Math.min(room, longest);
      text = Allocation.room(room + (long) Syntax.PADDING, 1, "one line", copyOf(text));
      filled = fill(in, text, filled, room);
      length = afterLastLine(text, filled);
    }
    length = filled < room ? filled : length;
    Syntax.close(text, filled);
    if (filled > longest && Syntax.lineEnd(text, 0) > longest) {
      tooLong = Limits.passed(Limit.LINE, "a line is longer than " + longest + " bytes");
    }
    rest = Arrays.copyOfRange(text, length, filled);
    return length == 0 || !tooLong.isEmpty() ? null : job(text, length);
  }

  private static IntFunction<byte[]> copyOf(byte[] text) {
    return length -> Arrays.copyOf(text, length);
  }

  private static int afterLastLine(byte[] text, int filled) {
    int end = filled;
    while (end > 0 && text[end - 1] != '\n') {
      end--;
    }
    return end;
  }

  private Supplier<BlockSurvey> job(byte[] text, int length) {
    return () -> {
      BlockSurvey block = BlockSurvey.of(text, length);
      spare.giveBack(text);
      return block;
    };
  }

  @Override
  public void write(BlockSurvey block) {
    objects.absorb(block.objects, false);
    others.absorb(block.others, false);
    objects.shrink();
    others.shrink();
    pieces.addAll(block.pieces);
    startsWithRow |= kept == 0 && block.startsWithRow;
    firstKept = kept == 0 ? lines + block.firstKept : firstKept;
    tooMany |= block.tooMany;
    lines += block.lines;
    rows += block.rows;
    kept += block.kept;
  }

  long rows() {
    return rows;
  }

  /** Returns whether a line is JSON, or may be, but is too large for a row. */
  boolean hasHugeLine() {
    return tooMany || !tooLong.isEmpty();
  }

  /** Returns why the file is no table, in a clause; or the empty string if it is one. */
  String refusal() {
    if (!tooLong.isEmpty()) {
      return tooLong;
    } else if (rows > 0 && (startsWithRow || rows >= kept)) {
      return "";
    } else if (tooMany) {
      return "a line has over " + Syntax.MAX_VALUES + " values, which is too many for one row";
    }
    return kept == 0
        ? "it holds no value"
        : "most of its lines are not JSON: each is one whole value, and ends in LF or CR LF";
  }

  /** Returns a sentence on the lines that are in no row, if there are any. */
  List<String> notes() {
    String sort = "not JSON" + (tooMany ? " of at most " + Syntax.MAX_VALUES + " values" : "");
    String first = "line " + (firstKept + 1);
    String note =
        kept == 1
            ? first + " is " + sort + "; it is kept, but is no row"
            : first
                + " and "
                + (kept - 1)
                + " more are "
                + sort
                + "; they are kept, but are no rows";
    return kept == 0 ? List.of() : List.of(note);
  }
}
