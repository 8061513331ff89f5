package dev.crimp.tables.internal.npy;

import dev.crimp.CrimpException;
import dev.crimp.internal.record.RecordLayout;
import dev.crimp.internal.record.Slot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An n-dimensional array seen as a table, in row-major order. Stored files depend on these rules.
 *
 * @param itemSize the bytes of one element of the array
 * @param transposed whether the file's order differs from row-major order
 */
record ArrayView(RecordLayout layout, long rows, int itemSize, boolean transposed) {
  /** A matrix this narrow always has its columns. */
  private static final int FEW_COLUMNS = 64;

  /** A wider one has them up to here, if it is at least as tall as it is wide. */
  private static final int MAX_COLUMNS = 4096;

  /** Leaves room to multiply by the size of any record. */
  private static final long MAX_ITEMS = 1L << 46;

  /** Returns the view of an array, or null if columns cannot hold its elements. */
  static @Nullable ArrayView of(NpyHeader header) {
    long[] shape = header.shape();
    long items = 1;
    int longAxes = 0;
    for (long extent : shape) {
      if (extent < 0 || (extent != 0 && items > MAX_ITEMS / extent)) {
        throw new CrimpException("the npy shape " + NpyHeader.tuple(shape) + " is too large");
      }
      items *= extent;
      longAxes += extent > 1 ? 1 : 0;
    }
    boolean transposed = header.fortranOrder() && longAxes > 1;
    if (header.descr() instanceof String code) {
      int width = width(shape, items);
      RecordLayout layout = matrixRow(code, width);
      return layout == null
          ? null
          : new ArrayView(layout, items / width, layout.size() / width, transposed);
    }
    RecordLayout layout = record(header.descr());
    return layout == null ? null : new ArrayView(layout, items, layout.size(), transposed);
  }

  private static int width(long[] shape, long items) {
    if (shape.length < 2 || items == 0) {
      return 1;
    }
    long width = items / shape[0];
    return width <= FEW_COLUMNS || width <= Math.min(MAX_COLUMNS, shape[0]) ? (int) width : 1;
  }

  private static @Nullable RecordLayout matrixRow(String code, int width) {
    List<Slot> slots = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      Slot slot = Dtypes.slot(width == 1 ? Slot.ARRAY_COLUMN : "c" + i, code);
      if (slot == null) {
        return null;
      }
      slots.add(slot);
    }
    return new RecordLayout(slots);
  }

  private static @Nullable RecordLayout record(Object descr) {
    if (!(descr instanceof List<?> fields) || fields.isEmpty() || fields.size() > MAX_COLUMNS) {
      return null;
    }
    List<Slot> slots = new ArrayList<>();
    for (Object field : fields) {
      Slot slot =
          field instanceof List<?> parts
                  && parts.size() == 2
                  && parts.get(0) instanceof String name
                  && parts.get(1) instanceof String code
              ? Dtypes.slot(name, code)
              : null;
      if (slot == null) {
        return null;
      }
      slots.add(slot);
    }
    return new RecordLayout(slots);
  }

  /** Returns the size of all the values. */
  long bytes() {
    return rows * layout.size();
  }
}
