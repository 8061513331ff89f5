package dev.crimp.columnar.internal.table;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file says of a column beyond its name and type. Arrow's terms serve both kinds of file.
 *
 * @param variant the code of the Arrow type, where several hold the column's values; otherwise 0
 * @param parameter the bytes of a fixed binary, a decimal or a date, or the unit of a duration
 * @param element the column's Parquet schema element in Thrift's compact form, or empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Shape(
    boolean required,
    byte variant,
    int parameter,
    @Nullable Categories categories,
    List<Entry> metadata,
    byte[] element) {
  public static final Shape PLAIN = new Shape(false, (byte) 0, 0, null, List.of(), new byte[0]);

  private static final int REQUIRED = 1;
  private static final int HAS_CATEGORIES = 2;

  public Shape with(Categories other) {
    return new Shape(required, variant, parameter, other, metadata, element);
  }

  /** Returns this with {@linkplain Categories#merged one dictionary}, if it has any. */
  public Shape merged() {
    return categories == null ? this : with(categories.merged());
  }

  void write(ByteWriter out) {
    out.u8((required ? REQUIRED : 0) | (categories != null ? HAS_CATEGORIES : 0));
    out.u8(variant);
    out.varint(parameter);
    if (categories != null) {
      categories.write(out);
    }
    Entry.write(metadata, out);
    out.sized(element);
  }

  static Shape read(ByteReader in) {
    int flags = in.u8();
    return new Shape(
        (flags & REQUIRED) != 0,
        (byte) in.u8(),
        in.count("the width of a column", Integer.MAX_VALUE),
        (flags & HAS_CATEGORIES) != 0 ? Categories.read(in) : null,
        Entry.read(in),
        in.sized());
  }
}
