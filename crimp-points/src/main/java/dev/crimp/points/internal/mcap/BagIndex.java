package dev.crimp.points.internal.mcap;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What the end of a file says of its chunks.
 *
 * @param definitions the schemas and channels, each before its use
 * @param chunks by the offset at which they start
 * @param start the least log time, if it is stated
 */
public record BagIndex(List<Entry> definitions, Map<Long, Chunk> chunks, OptionalLong start) {
  public static final BagIndex NONE = new BagIndex(List.of(), Map.of(), OptionalLong.empty());

  /**
   * A chunk and its least and greatest log time.
   *
   * @param length with the indexes that follow it
   * @param counts the messages of each topic, or -1 for some; null if the topics are not stated
   */
  public record Chunk(long length, long first, long last, @Nullable Map<String, Long> counts) {}
}
