package dev.crimp.tables.internal.jsonl;

import java.util.zip.CRC32C;

/**
 * Whole lines that the first pass has read, and that the second takes as one batch if it can.
 *
 * @param checksum their CRC-32C. The second pass trusts the first, so it must see the same bytes
 * @param clean whether each line is blank or a row
 * @param values how many values the rows have, nested ones too
 * @param objects how many of those are objects, by depth
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Piece(int length, int checksum, boolean clean, int rows, int values, int[] objects) {
  static int checksum(byte[] text, int start, int end) {
    CRC32C checksum = new CRC32C();
    checksum.update(text, start, end - start);
    return (int) checksum.getValue();
  }
}
