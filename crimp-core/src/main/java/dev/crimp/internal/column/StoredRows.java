package dev.crimp.internal.column;

import dev.crimp.internal.codec.Sequence;
import org.jspecify.annotations.Nullable;

/**
 * A column whose values are those of one or two unread sequences, perhaps in another order.
 *
 * @param count the length of the first sequence
 * @param second the values that follow, if there are any
 * @param places where each row is among the values; empty if the first sequence is the column
 * @param period rows this far apart are best fetched together
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StoredRows(
    Sequence first, int count, @Nullable Sequence second, int[] places, int period) {
  public static StoredRows inRowOrder(Sequence values, int rows) {
    return new StoredRows(values, rows, null, new int[0], 1);
  }
}
