package dev.crimp.internal.shape;

import dev.crimp.internal.table.Fact;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The extents of an array whose elements are a table's cells in row-major order. It is a hint: a
 * table that was cut or joined since may have another count of cells.
 */
public record ArrayShape(List<Long> extents) {
  public static final Fact<ArrayShape> FACT =
      Fact.single(
          "shape",
          text -> new ArrayShape(Arrays.stream(text.split(",", -1)).map(Long::valueOf).toList()),
          shape -> shape.extents.stream().map(String::valueOf).collect(Collectors.joining(",")));

  public ArrayShape {
    extents = List.copyOf(extents);
    if (extents.isEmpty() || extents.stream().anyMatch(extent -> extent < 0)) {
      throw new IllegalArgumentException("an array cannot have the shape " + extents);
    }
  }

  public static ArrayShape of(long... extents) {
    return new ArrayShape(Arrays.stream(extents).boxed().toList());
  }

  public long[] toArray() {
    return extents.stream().mapToLong(Long::longValue).toArray();
  }

  /** Returns the count of cells, or -1 if a long does not hold it. */
  public long cells() {
    long cells = extents.contains(0L) ? 0 : 1;
    for (long extent : extents) {
      if (cells > 0 && extent > Long.MAX_VALUE / cells) {
        return -1;
      }
      cells *= extent;
    }
    return cells;
  }

  /** Returns the cells of the next slab: whole slices, so that those left split evenly. */
  public int nextSlab(long left, int most) {
    long slice = 1;
    for (int axis = extents.size() - 1; axis >= 0 && extents.get(axis) <= most / slice; axis--) {
      slice *= Math.max(1, extents.get(axis));
    }
    long slices = (left + slice - 1) / slice;
    long slabs = (slices - 1) / (most / slice) + 1;
    return (int) Math.min(left, ((slices - 1) / slabs + 1) * slice);
  }

  /** Returns the shape of at least one consecutive cell: as many last axes as divide them. */
  int[] slab(int cells) {
    int left = cells;
    int axis = extents.size();
    while (axis > 0 && extents.get(axis - 1) > 0 && left % extents.get(axis - 1) == 0) {
      left /= extents.get(--axis).intValue();
    }
    return IntStream.concat(
            IntStream.of(left),
            extents.subList(axis, extents.size()).stream().mapToInt(Long::intValue))
        .toArray();
  }
}
