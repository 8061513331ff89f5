package dev.crimp.internal.shape;

import dev.crimp.ColumnType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.JointValues;
import dev.crimp.internal.table.BatchMemory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the columns of one block, and of its tiles only those that are asked for; the mirror of
 * {@link ShapeEncoder}. One thread only.
 */
public final class ShapeDecoder implements JointValues {
  private final int first;
  private final int rows;
  private final List<ColumnDecoder> members = new ArrayList<>();
  private final Domain domain;
  private final long[] factors;
  private final List<Tile> tiles = new ArrayList<>();

  private final class Tile {
    final int from;
    final int to;
    private final ByteReader bytes;
    private @Nullable BlockDecoder decoded;

    Tile(int from, int to, ByteReader bytes) {
      this.from = from;
      this.to = to;
      this.bytes = bytes;
    }

    BlockDecoder cells() {
      if (decoded == null) {
        ByteReader in = bytes.duplicate();
        BlockDecoder block = new BlockDecoder(in, domain, (to - from) * members.size());
        in.expectEnd("a tile");
        decoded = block;
      }
      return decoded;
    }
  }

  /** Parses the part of the block's first column, after which {@code held} columns have none. */
  public ShapeDecoder(ByteReader part, int first, int held, int rows) {
    this.first = first;
    this.rows = rows;
    members.add(new ColumnDecoder(part, rows, first, codec -> this));
    ByteReader in = members.get(0).payload();
    ByteReader last = null;
    for (ByteReader frame : Members.read(in, held)) {
      int column = first + members.size();
      ColumnDecoder before = members.get(members.size() - 1);
      if (frame.remaining() == 0 || !isBlock(frame)) {
        throw in.damaged("a column of a block has another codec");
      }
      members.add(
          frame.equals(last)
              ? before.at(column)
              : new ColumnDecoder(frame.duplicate(), rows, column, codec -> this));
      last = frame;
    }
    List<ColumnType> types = members.stream().map(ColumnDecoder::type).toList();
    domain = Domain.of(types.get(0).valueType());
    if (members.size() != held + 1
        || !types.stream()
            .allMatch(type -> Members.isNumber(type) && Domain.of(type.valueType()) == domain)) {
      throw in.damaged("a block does not match the columns that it holds");
    }
    factors = Members.factors(types);
    for (int from = 0; from < rows; ) {
      int size = in.count("the rows of a tile", rows - from);
      if (size == 0) {
        throw in.damaged("a tile has no rows");
      }
      tiles.add(new Tile(from, from + size, in.slice(in.varint())));
      from += size;
    }
    in.expectEnd("a block");
  }

  /** Returns whether a column's part is that of a block. */
  public static boolean isBlock(ByteReader part) {
    return ColumnDecoder.isCodedBy(part, Codec.SHAPED);
  }

  public ColumnDecoder column(int column) {
    return members.get(column - first);
  }

  @Override
  public long[] words(int column) {
    return words(column, 0, rows, rows);
  }

  @Override
  public long[] words(int column, int from, int to, int all) {
    int width = members.size();
    if (width == 1 && tiles.size() == 1 && to - from == rows) {
      return tiles.get(0).cells().words;
    }
    long[] words = BatchMemory.longsToFill(to - from);
    for (Tile tile : touched(from, to)) {
      long[] cells = tile.cells().words;
      int row = Math.max(from, tile.from);
      int at = (row - tile.from) * width + column - first;
      for (int end = Math.min(to, tile.to); row < end; row++, at += width) {
        words[row - from] = cells[at];
      }
    }
    long factor = factors[column - first];
    for (int i = 0; factor > 1 && i < to - from; i++) {
      words[i] /= factor;
    }
    return words;
  }

  @Override
  public boolean @Nullable [] nulls(int column, int from, int to) {
    boolean[] nulls = null;
    for (Tile tile : touched(from, to)) {
      boolean[] cells = tile.cells().nulls;
      for (int row = Math.max(from, tile.from);
          cells != null && row < Math.min(to, tile.to);
          row++) {
        if (cells[(row - tile.from) * members.size() + column - first]) {
          nulls = nulls == null ? new boolean[to - from] : nulls;
          nulls[row - from] = true;
        }
      }
    }
    return nulls;
  }

  private List<Tile> touched(int from, int to) {
    return tiles.stream()
        .filter(tile -> Math.max(from, tile.from) < Math.min(to, tile.to))
        .toList();
  }

  @Override
  public String describe(int column) {
    String block = members.size() == 1 ? "" : "block(" + members.size() + " columns)";
    return column > first || tiles.isEmpty()
        ? block
        : (block.isEmpty() ? "" : block + " > ") + tiles.get(0).cells().chain;
  }
}
