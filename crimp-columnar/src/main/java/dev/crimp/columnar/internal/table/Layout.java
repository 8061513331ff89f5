package dev.crimp.columnar.internal.table;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.text.Conversions;
import dev.crimp.internal.text.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a Parquet or Arrow file holds beside its values. Both writers read the layout of either.
 *
 * @param root the name of a Parquet schema, one {@code char} to a byte
 */
public record Layout(
    Form form, Compression compression, String root, List<Entry> metadata, List<Shape> shapes) {
  public static final String PARQUET = "parquet";
  public static final String ARROW = "arrow";
  public static final String USUAL_ROOT = "schema";

  private static final int VERSION = 1;

  /** The forms of Arrow IPC. Their order is their code in files. */
  public enum Form {
    FILE,
    STREAM,
    /** A stream under the extension of the file form, as some data sets have them. */
    STREAM_NAMED_AS_FILE
  }

  /** The compression of Arrow's buffers. Their order is their code in files. */
  public enum Compression {
    NONE,
    LZ4,
    ZSTD
  }

  /** Returns the layout of a table's origin, or a plain one if that is another kind of file. */
  public static Layout of(Schema schema) {
    Origin origin = schema.origin();
    int columns = schema.fields().size();
    if (!isColumnar(origin)) {
      return new Layout(
          Form.FILE,
          Compression.NONE,
          USUAL_ROOT,
          List.of(),
          Collections.nCopies(columns, Shape.PLAIN));
    }
    ByteReader stored = new ByteReader(origin.layout());
    if (stored.u8() != VERSION) {
      throw new CrimpException("its " + origin.kind() + " layout needs a newer Crimp");
    }
    ByteReader in = new ByteReader(Blob.read(stored));
    Form form = Form.values()[in.count("the form", Form.values().length - 1)];
    Compression compression =
        Compression.values()[in.count("the compression", Compression.values().length - 1)];
    String root = in.string();
    List<Entry> metadata = Entry.read(in);
    List<Shape> shapes = new ArrayList<>();
    while (shapes.size() < columns) {
      shapes.add(Shape.read(in));
    }
    in.expectEnd("the " + origin.kind() + " layout");
    return new Layout(form, compression, root, metadata, shapes);
  }

  private static boolean isColumnar(Origin origin) {
    return origin.kind().equals(PARQUET) || origin.kind().equals(ARROW);
  }

  /**
   * Returns a column held as its field's type. Other readers refuse a whole file for one text that
   * is not UTF-8, so such a text is written only if it came from a Parquet or Arrow file.
   */
  public static Column writable(Schema schema, int index, Column stored) {
    Column column = Conversions.convert(stored, schema.fields().get(index).type());
    Texts texts = column.texts();
    boolean checked = column.type().valueType() == ValueType.TEXT && !isColumnar(schema.origin());
    for (int i = 0; checked && i < texts.count(); i++) {
      if (!Utf8.isValid(texts.bytes(), texts.start(i), texts.start(i + 1))) {
        throw new CrimpException(
            "it has text that is not UTF-8; read the original with --encoding");
      }
    }
    return column;
  }

  @SuppressWarnings("EnumOrdinal") // The order is part of the format.
  public Origin toOrigin(String kind) {
    ByteWriter body = new ByteWriter();
    body.u8(form.ordinal());
    body.u8(compression.ordinal());
    body.string(root);
    Entry.write(metadata, body);
    shapes.forEach(shape -> shape.write(body));
    ByteWriter out = new ByteWriter();
    out.u8(VERSION);
    Blob.write(body.array(), body.size(), Mode.SMALL, out);
    return new Origin(kind, out.toArray());
  }

  /** Returns the layout of some columns. A file's metadata may describe all, so it needs all. */
  public Layout part(int[] columns) {
    boolean all = Arrays.equals(columns, IntStream.range(0, shapes.size()).toArray());
    return new Layout(
        form,
        compression,
        root,
        all ? metadata : List.of(),
        IntStream.of(columns).mapToObj(shapes::get).toList());
  }
}
