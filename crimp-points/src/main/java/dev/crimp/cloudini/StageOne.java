package dev.crimp.cloudini;

import dev.crimp.internal.kernel.Kernels;
import dev.crimp.points.PointField;
import java.util.ArrayList;
import java.util.List;

/** The coders that a plan calls for, with the state of one block. One thread uses it. */
final class StageOne {
  private static final int MAX_TILE_POINTS = 256;
  private static final int MAX_TILE_VALUES = 1 << 14;

  /** The fields that are stored with their points, in order. */
  final FieldCoder[] coders;

  /** The fields that follow as columns, in order. */
  final PointField[] sections;

  final Tile tile;

  /** The least and the most that we write for a point. */
  final int minPointBytes;

  final int maxPointBytes;

  StageOne(Plan plan, boolean alwaysXor) {
    int capacity =
        Math.max(1, Math.min(MAX_TILE_POINTS, MAX_TILE_VALUES / (plan.fieldCount() + 1)));
    tile = new Tile(capacity, plan.layout().pointStep());
    List<FieldCoder> inline = new ArrayList<>();
    List<PointField> columns = new ArrayList<>();
    int least = 0;
    int most = 0;
    for (int i = 0; i < plan.fieldCount(); i++) {
      PointField field = plan.field(i);
      Coding coding = plan.coding(i, alwaysXor);
      least += coding.minBytes(field.type());
      most += coding.maxBytes(field.type());
      switch (coding) {
        case COPY, XOR -> addPieces(field, coding == Coding.XOR, inline);
        case DELTA -> inline.add(new DeltaCoder(field));
        case QUANT32 -> inline.add(new Quant32Coder(field, plan.resolution(i), capacity));
        case QUANT64 -> inline.add(new Quant64Coder(field, plan.resolution(i)));
        case GORILLA -> inline.add(new GorillaCoder(field, capacity));
        case SECTION -> columns.add(field);
      }
    }
    coders = inline.toArray(new FieldCoder[0]);
    sections = columns.toArray(new PointField[0]);
    minPointBytes = least;
    maxPointBytes = most;
  }

  private static void addPieces(PointField field, boolean xor, List<FieldCoder> coders) {
    int bytes = field.type().bytes();
    int piece = bytes < Integer.BYTES ? 1 : Integer.BYTES;
    for (int at = field.offset(); at < field.offset() + bytes; at += piece) {
      coders.add(piece == 1 ? new ByteCoder(at) : new WordCoder(at, xor));
    }
  }

  /** Starts a block of {@code count} points in {@code points}. */
  void start(byte[] points, int count) {
    tile.points = points;
    tile.kernels = Kernels.get((long) count * (coders.length + sections.length));
    for (FieldCoder coder : coders) {
      coder.reset();
    }
  }

  /** Moves the tile to point {@code first} of the cloud at {@code origin}, up to {@code end}. */
  void moveTile(int origin, int first, int end) {
    tile.firstPoint = first;
    tile.start = origin + first * tile.pointStep;
    tile.count = Math.min(tile.capacity, end - first);
  }
}
