package dev.crimp.columnar.internal.table;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file says of a column, or of a node nested in one, beyond its name and type. Arrow's terms
 * serve both kinds of file.
 *
 * @param variant the code of the Arrow type, where several hold the column's values; otherwise 0
 * @param parameter the bytes of a fixed binary, a decimal or a date, the unit of a duration or an
 *     interval, the mode of a union, or 1 for a map whose keys are sorted
 * @param element its own Parquet schema elements in Thrift's compact form, or empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Shape(
    boolean required,
    byte variant,
    int parameter,
    @Nullable Categories categories,
    List<Entry> metadata,
    byte[] element,
    Nesting nesting) {
  public static final Shape PLAIN = new Shape(false, (byte) 0, 0, null, List.of(), new byte[0]);

  private static final int REQUIRED = 1;
  private static final int HAS_CATEGORIES = 2;
  private static final int HAS_NESTING = 4;

  public Shape(
      boolean required,
      byte variant,
      int parameter,
      @Nullable Categories categories,
      List<Entry> metadata,
      byte[] element) {
    this(required, variant, parameter, categories, metadata, element, Nesting.USUAL);
  }

  public Shape with(Categories other) {
    return new Shape(required, variant, parameter, other, metadata, element, nesting);
  }

  public Shape nullable() {
    return new Shape(false, variant, parameter, categories, metadata, element, nesting);
  }

  /** Returns this with {@linkplain Categories#merged one dictionary}, if it has any. */
  public Shape merged() {
    return categories == null ? this : with(categories.merged());
  }

  void write(ByteWriter out) {
    out.u8(
        (required ? REQUIRED : 0)
            | (categories != null ? HAS_CATEGORIES : 0)
            | (nesting.equals(Nesting.USUAL) ? 0 : HAS_NESTING));
    out.u8(variant);
    out.varint(parameter);
    if (categories != null) {
      categories.write(out);
    }
    Entry.write(metadata, out);
    out.sized(element);
    if (!nesting.equals(Nesting.USUAL)) {
      nesting.write(out);
    }
  }

  static Shape read(ByteReader in) {
    int flags = in.u8();
    return new Shape(
        (flags & REQUIRED) != 0,
        (byte) in.u8(),
        in.count("the width of a column", Integer.MAX_VALUE),
        (flags & HAS_CATEGORIES) != 0 ? Categories.read(in) : null,
        Entry.read(in),
        in.sized(),
        (flags & HAS_NESTING) != 0 ? Nesting.read(in) : Nesting.USUAL);
  }
}
