package dev.crimp.cloudini;

import dev.crimp.CrimpException;
import dev.crimp.cloudini.CloudiniOptions.Compression;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.points.PointField;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes one block at a time back through both stages. One thread uses it. */
final class BlockReader implements AutoCloseable {
  private final Compression compression;
  private final boolean padded;
  private final StageOne stageOne;
  private final StageTwo stageTwo = new StageTwo();
  private final CodeScanner scanner;
  private final @Nullable SectionReader sections;

  /** The most that any writer needs for a point: a run of one for each field, in long varints. */
  private final int maxPointBytes;

  private byte[] data = {};

  BlockReader(Plan plan, boolean alwaysXor) {
    compression = plan.compression();
    padded = plan.hasPadding();
    stageOne = new StageOne(plan, alwaysXor);
    scanner = new CodeScanner(stageOne.coders, stageOne.tile.capacity);
    sections = stageOne.sections.length == 0 ? null : new SectionReader();
    maxPointBytes = (plan.fieldCount() + stageOne.sections.length) * Varints.MAX_BYTES;
  }

  /** Returns whether a block is large enough for {@code count} points, without decoding it. */
  boolean canHold(int count, byte[] src, int at, int length) {
    return (long) count * stageOne.minPointBytes
        <= StageTwo.maxContentSize(compression, src, at, length);
  }

  /** Decodes a block to {@code count} points from point {@code first} of the cloud at origin. */
  void decode(byte[] src, int at, int length, byte[] points, int origin, int first, int count) {
    int end = decompress(src, at, length, count);
    stageOne.start(points, count);
    Tile tile = stageOne.tile;
    int next = 0;
    for (int point = first; point < first + count; point += tile.count) {
      stageOne.moveTile(origin, point, first + count);
      if (padded) {
        Arrays.fill(points, tile.start, tile.start + tile.count * tile.pointStep, (byte) 0);
      }
      next = scanner.decode(tile, data, next, end);
    }
    for (int i = 0; sections != null && i < stageOne.sections.length; i++) {
      PointField field = stageOne.sections[i];
      next = sections.read(field, count, data, next, end);
      int start = origin + first * tile.pointStep + field.offset();
      Columns.scatter(field.type(), sections.values, count, points, start, tile.pointStep);
    }
    if (next != end) {
      throw new CrimpException((end - next) + " bytes are left after the points");
    }
  }

  private int decompress(byte[] src, int at, int length, int count) {
    // A reader checks its place once a point, so it may run that far past the end.
    int slack = maxPointBytes + Varints.SLACK;
    // A palette may list more values than its chunk uses.
    long palettes = (long) stageOne.sections.length * Character.MAX_VALUE * Long.BYTES;
    long most = (count + 1L) * maxPointBytes + palettes;
    long stated = StageTwo.maxContentSize(compression, src, at, length);
    int room = (int) Math.min(Math.min(most, stated), Allocation.MAX_LENGTH - slack);
    data = Memory.atLeast(data, room + slack);
    int end = stageTwo.decompress(compression, src, at, length, data, room);
    Arrays.fill(data, end, end + slack, (byte) 1);
    return end;
  }

  @Override
  public void close() {
    stageTwo.close();
  }
}
