package dev.crimp.fuzz;

import static dev.crimp.fuzz.Target.require;

import dev.crimp.CrimpBlock;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.codec.SeriesWriter;
import dev.crimp.internal.container.BareBlock;
import dev.crimp.internal.table.Values;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Bare blocks. Whatever values one gives must come back through a plan made for other values. */
final class BlockTargets {
  static final List<Target> ALL =
      List.of(new Target("block", BlockTargets::seeds, BlockTargets::check));

  /** A long constant run is no fault, but writing it again only takes time. */
  private static final int MAX_REWRITTEN = 1 << 14;

  private BlockTargets() {}

  private static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (FormatSeeds.Numbers numbers :
        FormatSeeds.numbers(140, List.of(ValueType.I64, ValueType.I32))) {
      for (Mode mode : Mode.values()) {
        if (numbers.type() != ValueType.F16) {
          seeds.add(write(new SeriesWriter(mode), numbers.type(), numbers.array(), 140));
        }
      }
    }
    return seeds;
  }

  private static void check(byte[] input) throws IOException {
    ValueType type = CrimpBlock.type(input, 0, input.length);
    int count = CrimpBlock.count(input, 0, input.length);
    Object values = Values.newArray(type, count);
    require(
        BareBlock.read(input, 0, input.length, values, 0) == count,
        "the count is that of the values");
    if (count <= MAX_REWRITTEN) {
      SeriesWriter series = new SeriesWriter(Mode.SMALL);
      write(series, type, values, (count + 1) / 2);
      byte[] again = write(series, type, values, count);
      Object back = Values.newArray(type, count);
      Target.surely(() -> BareBlock.read(again, 0, again.length, back, 0));
      require(Objects.deepEquals(values, back), "the values come back");
    }
  }

  private static byte[] write(SeriesWriter series, ValueType type, Object values, int count) {
    byte[] room = new byte[CrimpBlock.maxCompressedSize(type, count)];
    return Arrays.copyOf(room, BareBlock.write(series, type, values, 0, count, room, 0));
  }
}
