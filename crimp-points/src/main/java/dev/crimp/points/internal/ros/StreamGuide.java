package dev.crimp.points.internal.ros;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a chunk of a stored bag says of its group.
 *
 * @param firstLogTime the least of its messages, or all ones if it has none
 * @param places for each channel whose messages are rows of a stream, the place in the group of
 *     that stream's first chunk. Its others follow
 */
record StreamGuide(long firstLogTime, Map<Integer, Integer> places) {
  static StreamGuide read(ByteReader in) {
    long first = in.i64();
    Map<Integer, Integer> places = new HashMap<>();
    while (in.remaining() > 0) {
      places.put(in.count("a channel", 0xFFFF), in.count("a stream's place", Integer.MAX_VALUE));
    }
    return new StreamGuide(first, places);
  }

  byte[] bytes() {
    ByteWriter out = new ByteWriter();
    out.i64(firstLogTime);
    new TreeMap<>(places)
        .forEach(
            (channel, place) -> {
              out.varint(channel);
              out.varint(place);
            });
    return out.toArray();
  }
}
