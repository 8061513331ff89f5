package dev.crimp.cloudini;

import dev.crimp.cloudini.CloudiniOptions.Compression;
import dev.crimp.points.PointField;
import org.jspecify.annotations.Nullable;

/** Takes one block at a time through both stages. One thread uses it. */
final class BlockWriter implements AutoCloseable {
  /** Section modes are chosen on this many points at the start of the cloud. */
  private static final int SAMPLE_POINTS = 4096;

  private final StageOne stageOne;
  private final StageTwo stageTwo = new StageTwo();
  private final @Nullable SectionWriter sections;
  private final CodeJoiner joiner;
  private byte[] data = {};
  private int length;

  BlockWriter(Plan plan) {
    stageOne = new StageOne(plan, false);
    sections = stageOne.sections.length == 0 ? null : new SectionWriter();
    joiner = new CodeJoiner(stageOne.coders, stageOne.tile.capacity);
  }

  int sectionCount() {
    return stageOne.sections.length;
  }

  /** Returns the most that stage one writes for {@code count} points. */
  int maxDataSize(long count) {
    return Memory.size(
        count, stageOne.maxPointBytes, sectionCount() * SectionWriter.MAX_OVERHEAD + Varints.SLACK);
  }

  /** Fills in the mode of each section for the cloud of {@code count} points at {@code origin}. */
  void chooseModes(byte[] points, int origin, int count, int[] modes) {
    if (sections == null || count == 0) {
      return;
    }
    int sample = Math.min(count, SAMPLE_POINTS);
    stageOne.start(points, sample);
    data = Memory.atLeast(data, maxDataSize(sample));
    Tile tile = stageOne.tile;
    for (int i = 0; i < modes.length; i++) {
      PointField field = stageOne.sections[i];
      int at = origin + field.offset();
      Columns.gather(field.type(), points, at, tile.pointStep, sections.values, sample);
      modes[i] = sections.choose(sample, field.type().bytes(), data);
    }
  }

  /** Runs stage one on {@code count} points from point {@code first}, and returns its size. */
  int encode(byte[] points, int origin, int first, int count, int[] modes) {
    data = Memory.atLeast(data, maxDataSize(count));
    stageOne.start(points, count);
    Tile tile = stageOne.tile;
    length = 0;
    for (int point = first; point < first + count; point += tile.count) {
      stageOne.moveTile(origin, point, first + count);
      length = joiner.encode(tile, data, length);
    }
    for (int i = 0; sections != null && i < modes.length; i++) {
      PointField field = stageOne.sections[i];
      int at = origin + first * tile.pointStep + field.offset();
      Columns.gather(field.type(), points, at, tile.pointStep, sections.values, count);
      length = sections.write(modes[i], count, field.type().bytes(), data, length);
    }
    return length;
  }

  /** Runs stage two on what {@link #encode} made, and returns the size of the block. */
  int compress(Compression method, byte[] dst, int at) {
    return stageTwo.compress(method, data, length, dst, at);
  }

  @Override
  public void close() {
    stageTwo.close();
  }
}
