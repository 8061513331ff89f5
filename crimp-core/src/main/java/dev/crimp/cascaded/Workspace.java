package dev.crimp.cascaded;

import dev.crimp.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/** One thread's buffers for one element size, kept so that later calls allocate nothing. */
final class Workspace {
  private static final ThreadLocal<@Nullable Workspace[]> BY_ELEMENT_BYTES =
      ThreadLocal.withInitial(() -> new Workspace[Long.BYTES + 1]);

  final ChunkLayout layout;
  final Sequence values;
  final ChunkWriter writer;
  final ChunkReader reader;

  /** Holds a trial chunk, unless it is far larger than its values. */
  final byte[] trial = new byte[2 * ChunkLayout.VALUE_BYTES];

  private final IntSequence lengths;

  private Workspace(int elementBytes) {
    layout = new ChunkLayout(elementBytes);
    int capacity = layout.capacity();
    values =
        elementBytes == Long.BYTES
            ? new LongSequence(capacity)
            : new IntSequence(elementBytes, capacity);
    lengths = new IntSequence(Short.BYTES, capacity);
    writer = new ChunkWriter(layout, values, lengths);
    reader = new ChunkReader(layout, values, lengths);
  }

  /** Returns this thread's workspace, ready for a call on {@code count} values. */
  static Workspace open(int elementBytes, int count) {
    @Nullable Workspace[] all = BY_ELEMENT_BYTES.get();
    Workspace work = all[elementBytes];
    if (work == null) {
      work = new Workspace(elementBytes);
      all[elementBytes] = work;
    }
    Kernels kernels = Kernels.get(count);
    work.values.kernels = kernels;
    work.lengths.kernels = kernels;
    return work;
  }
}
