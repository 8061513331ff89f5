package dev.crimp.tables.internal.npy;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.text.Utf8;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** A column of text as NumPy's strings, which all take as many code points as the longest. */
final class TextArray {
  private int width = 1;
  private boolean changed;
  private volatile boolean garbled;

  static boolean holds(Field field) {
    return field.type().valueType() == ValueType.TEXT;
  }

  /** Returns each text after its length, until the width is known. Any thread may call this. */
  byte[] encode(Column column) {
    ByteWriter out = new ByteWriter();
    int widest = 0;
    boolean differs = false;
    for (int row = 0; row < column.rows(); row++) {
      String text = column.isNull(row) ? "" : column.texts().string((int) column.values()[row]);
      differs |= column.isNull(row) || text.endsWith("\0");
      if (text.indexOf(0xFFFD) >= 0 && !isUtf8(column.texts(), (int) column.values()[row])) {
        garbled = true;
      }
      widest = Math.max(widest, text.codePointCount(0, text.length()));
      out.string(text);
    }
    synchronized (this) {
      width = Math.max(width, widest);
      changed |= differs;
    }
    return out.toArray();
  }

  private static boolean isUtf8(Texts texts, int entry) {
    return Utf8.isValid(texts.bytes(), texts.start(entry), texts.start(entry + 1));
  }

  /** Returns whether some bytes were no UTF-8, and so have no code points. */
  boolean replacesBytes() {
    return garbled;
  }

  /** Returns whether NumPy reads some cell as another: a null, or a text that ends in a zero. */
  synchronized boolean changesCells() {
    return changed;
  }

  synchronized byte[] header(long rows) {
    return NpyHeader.standard(PythonLiteral.quote("<U" + width), false, new long[] {rows});
  }

  /** Writes what {@link #encode} gave, once all is encoded. */
  synchronized void write(byte[] encoded, OutputStream out) throws IOException {
    byte[] cell = new byte[Integer.BYTES * width];
    for (ByteReader in = new ByteReader(encoded); in.remaining() > 0; ) {
      int[] points = in.string().codePoints().toArray();
      Arrays.fill(cell, (byte) 0);
      for (int i = 0; i < points.length; i++) {
        LittleEndian.putInt(cell, Integer.BYTES * i, points[i]);
      }
      out.write(cell);
    }
  }
}
