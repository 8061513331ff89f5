package dev.crimp.columnar.internal.table;

import dev.crimp.internal.bytes.LittleEndian;

/** Recognises Parquet and Arrow by their first bytes, and loads none of their libraries. */
public final class Signatures {
  /** Stands before the length of each Arrow message. */
  public static final int CONTINUATION = -1;

  /** {@code ARROW1} and two zeros, as a little-endian word. */
  public static final long ARROW = 0x31574F525241L;

  /** {@code PAR1}. */
  public static final int PARQUET = 0x31524150;

  /** {@code PARE}, which stands for {@code PAR1} in a file whose footer is encrypted. */
  public static final int ENCRYPTED_PARQUET = 0x45524150;

  /** The start of a Thrift structure whose first field is a number, as in pages and footers. */
  private static final int FIRST_FIELD = 0x15;

  private static final int PREFIX = 8;
  private static final int SCHEMA_MESSAGE = 1;

  private Signatures() {}

  /** The magic number alone could start a table of text. */
  public static boolean isParquet(byte[] head) {
    return head.length > 4 && LittleEndian.getInt(head, 0) == PARQUET && head[4] == FIRST_FIELD;
  }

  public static boolean isArrow(byte[] head) {
    return head.length >= 2 * PREFIX
        && (LittleEndian.getLong(head, 0) == ARROW
            || (LittleEndian.getInt(head, 0) == CONTINUATION && startsWithSchema(head)));
  }

  /** A stream has no magic number, so this follows its first flatbuffer to the message's type. */
  private static boolean startsWithSchema(byte[] head) {
    try {
      int table = PREFIX + LittleEndian.getInt(head, PREFIX);
      int fields = table - LittleEndian.getInt(head, table);
      int version = LittleEndian.getShort(head, table + LittleEndian.getShort(head, fields + 4));
      int type = head[table + LittleEndian.getShort(head, fields + 6)];
      return LittleEndian.getInt(head, 4) > PREFIX
          && fields != table
          && (version == 3 || version == 4)
          && type == SCHEMA_MESSAGE;
    } catch (IndexOutOfBoundsException notAMessage) {
      return false;
    }
  }
}
