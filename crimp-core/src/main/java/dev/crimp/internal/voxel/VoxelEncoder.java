package dev.crimp.internal.voxel;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Dictionary;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Texts;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Encodes one chunk of a voxel model, a brick; the mirror of {@link VoxelDecoder}. It takes columns
 * x, y and z of distinct positions in Morton order, and leaves any other table to the usual codecs.
 */
public final class VoxelEncoder {
  static final int AXES = 3;
  static final int MIXED = 0x80;

  /** An attribute's form: a count of columns from 1 to 4 that share a palette, or this. */
  static final int TRUE_COLOUR = 5;

  private static final List<String> COLOUR = List.of("a", "r", "g", "b");

  private final List<Column> columns;
  private final boolean mixed;
  private final int rows;
  private final @Nullable ByteWriter[] payloads;

  private VoxelEncoder(Batch batch, Mode mode) {
    columns = batch.columns();
    mixed = mode == Mode.SMALL;
    rows = batch.rows();
    payloads = new ByteWriter[columns.size()];
  }

  /**
   * Returns the payload of each column: empty where an earlier column holds it, and null where it
   * is best stored on its own.
   */
  public static @Nullable ByteWriter[] encode(Schema schema, Batch batch, Mode mode) {
    VoxelEncoder encoder = new VoxelEncoder(batch, mode);
    long[] keys = encoder.keys(schema);
    if (keys.length > 0) {
      Cells voxels = encoder.positions(keys);
      for (int column = AXES; column < batch.columns().size(); ) {
        column += encoder.attribute(schema, column, voxels);
      }
    }
    return encoder.payloads;
  }

  private boolean isPlain(Schema schema, int index) {
    Column column = columns.get(index);
    return column.nulls() == null
        && column.spelling() == null
        && !Texts.holds(column.type())
        && column.type().equals(schema.fields().get(index).type())
        && column.declared().equals(column.type());
  }

  /** Returns the rising keys of the rows, or none if they have no such keys. */
  private long[] keys(Schema schema) {
    if (columns.size() < AXES
        || !isPlain(schema, 0)
        || !isPlain(schema, 1)
        || !isPlain(schema, 2)) {
      return new long[0];
    }
    long[] x = columns.get(0).values();
    long[] y = columns.get(1).values();
    long[] z = columns.get(2).values();
    long[] keys = BatchMemory.longsToFill(rows);
    long outside = 0;
    for (int row = 0; row < rows; row++) {
      outside |= (x[row] - Morton.LEAST) | (y[row] - Morton.LEAST) | (z[row] - Morton.LEAST);
      keys[row] = Morton.key((int) x[row], (int) y[row], (int) z[row]);
    }
    long disorder = 0;
    for (int row = 1; row < rows; row++) {
      disorder |= keys[row] - keys[row - 1] - 1;
    }
    return outside >>> Morton.LEVELS == 0 && disorder >= 0 ? keys : new long[0];
  }

  /** Writes the octree, using up the keys, and returns its last level. */
  private Cells positions(long[] keys) {
    int depth = (Log2.bitLength(keys[0] ^ keys[rows - 1]) + 2) / 3;
    byte[][] masks = new byte[depth][];
    for (int height = 0, count = rows; height < depth; height++) {
      byte[] level = new byte[count];
      count = toParents(keys, count, level);
      masks[height] = level;
    }
    Cells cells = Cells.root(keys[0]);
    ByteWriter out = new ByteWriter();
    out.u8(depth | (mixed ? MIXED : 0));
    long root = cells.places()[0];
    for (int coordinate : new int[] {Cells.x(root), Cells.y(root), Cells.z(root)}) {
      out.signedVarint((long) coordinate + (Morton.LEAST >> depth));
    }
    BitCoder coder = BitCoder.encoder(out);
    Occupancy occupancy = new Occupancy(coder, mixed, rows);
    for (int height = depth - 1; height >= 0; height--) {
      occupancy.level(cells, masks[height], height);
      cells = cells.children(masks[height], rows);
    }
    coder.finish();
    hold(0, AXES, out);
    return cells;
  }

  /**
   * Replaces keys by those of their parents, stores the parents' masks, and returns their count.
   */
  private static int toParents(long[] keys, int count, byte[] masks) {
    int parent = 0;
    long previous = keys[0] >>> 3;
    for (int i = 0; i < count; i++) {
      long key = keys[i];
      parent += (int) ((previous - (key >>> 3)) >>> 63);
      previous = key >>> 3;
      keys[parent] = previous;
      masks[parent] |= (byte) (1 << (key & 7));
    }
    return parent + 1;
  }

  /** Encodes a colour or one other column, and returns how many columns that was. */
  private int attribute(Schema schema, int first, Cells voxels) {
    int span = isColour(schema, first) ? COLOUR.size() : 1;
    if (!isPlain(schema, first)) {
      return span;
    }
    long[] words = span == 1 ? columns.get(first).values() : packed(first, span);
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      Dictionary palette =
          Dictionary.build(words, rows, PaletteCoder.MAX_SIZE, PaletteCoder.MAX_SIZE, scratch);
      if (palette != null) {
        hold(first, span, withPalette(palette.byUse(scratch), span, voxels, scratch));
      } else if (span > 1) {
        hold(first + 1, span - 1, trueColour(words, voxels));
      }
    } finally {
      scratch.release(mark);
    }
    return span;
  }

  private boolean isColour(Schema schema, int first) {
    boolean colour = first + COLOUR.size() <= columns.size();
    for (int i = 0; colour && i < COLOUR.size(); i++) {
      Field field = schema.fields().get(first + i);
      colour =
          field.name().equals(COLOUR.get(i))
              && field.type().valueType() == ValueType.U8
              && isPlain(schema, first + i);
    }
    return colour;
  }

  private long[] packed(int first, int span) {
    long[] words = BatchMemory.longs(rows);
    for (int i = 0; i < span; i++) {
      long[] channel = columns.get(first + i).values();
      for (int row = 0; row < rows; row++) {
        words[row] = (words[row] << 8) | channel[row];
      }
    }
    return words;
  }

  private ByteWriter withPalette(
      Dictionary.Order palette, int span, Cells voxels, Scratch scratch) {
    ByteWriter out = new ByteWriter();
    out.u8(span | (mixed ? MIXED : 0));
    out.u8(palette.size() - 1);
    Sequence.write(palette.entries(), palette.size(), Domain.INTEGER, Mode.FAST, out);
    if (palette.size() > 1) {
      long[] codes = scratch.longs(rows);
      palette.codes(0, rows, codes, 0);
      BitCoder coder = BitCoder.encoder(out);
      PaletteCoder.code(coder, mixed, voxels, narrow(codes, -1), palette.size());
      coder.finish();
    }
    return out;
  }

  private ByteWriter trueColour(long[] words, Cells voxels) {
    ByteWriter out = new ByteWriter(rows);
    out.u8(TRUE_COLOUR | (mixed ? MIXED : 0));
    ColourCoder.write(mixed, voxels, narrow(words, 0xFF_FFFF), out);
    return out;
  }

  private int[] narrow(long[] words, int mask) {
    int[] narrow = BatchMemory.intsToFill(rows);
    for (int row = 0; row < rows; row++) {
      narrow[row] = (int) words[row] & mask;
    }
    return narrow;
  }

  private void hold(int first, int span, ByteWriter payload) {
    Arrays.fill(payloads, first, first + span, new ByteWriter(0));
    payloads[first] = payload;
  }
}
