package dev.crimp.columnar.internal.table;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Narrowing;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.text.Conversions;
import dev.crimp.internal.text.Utf8;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a Parquet or Arrow file holds beside its values. Both writers read the layout of either.
 *
 * @param root the name of a Parquet schema, one {@code char} to a byte
 * @param shapes one for each node of the {@link TypeTree}, so first one for each column
 * @param footer the metadata in an Arrow file's footer
 * @param batches the metadata of record batches or row groups, in the order of their rows
 */
public record Layout(
    Form form,
    Compression compression,
    String root,
    List<Entry> metadata,
    List<Shape> shapes,
    List<Entry> footer,
    List<BatchMetadata> batches) {
  public static final String PARQUET = "parquet";
  public static final String ARROW = "arrow";
  public static final String USUAL_ROOT = "schema";

  private static final String ARROW_SCHEMA = "ARROW:schema";
  private static final String GEO = "geo";

  /** The keys under which programs list a file's columns, and so would misread a part of them. */
  private static final Pattern DESCRIBES_COLUMNS =
      Pattern.compile(
          ARROW_SCHEMA
              + "|"
              + GEO
              + "|pandas|r|huggingface|.*[.:_]schema|.*\\.row\\.metadata|parquet\\.(proto|thrift)\\..*");

  private static final Pattern NAMES_WRITER =
      Pattern.compile("writer\\.model\\.name|org\\.apache\\.spark\\.version");

  private static final int VERSION = 1;

  /** Adds the footer's and the batches' metadata and later dictionaries, where there are any. */
  private static final int EXTENDED = 2;

  public Layout(
      Form form, Compression compression, String root, List<Entry> metadata, List<Shape> shapes) {
    this(form, compression, root, metadata, shapes, List.of(), List.of());
  }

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
    int nodes = new TypeTree(schema.fields()).size();
    if (!isColumnar(origin)) {
      return new Layout(
          Form.FILE,
          Compression.NONE,
          USUAL_ROOT,
          List.of(),
          Collections.nCopies(nodes, Shape.PLAIN));
    }
    ByteReader stored = new ByteReader(origin.layout());
    int version = stored.u8();
    if (version != VERSION && version != EXTENDED) {
      throw new CrimpException("its " + origin.kind() + " layout needs a newer Crimp");
    }
    ByteReader in = new ByteReader(Blob.read(stored));
    Form form = Form.values()[in.count("the form", Form.values().length - 1)];
    Compression compression =
        Compression.values()[in.count("the compression", Compression.values().length - 1)];
    String root = in.string();
    List<Entry> metadata = Entry.read(in);
    List<Shape> shapes = new ArrayList<>();
    while (shapes.size() < nodes) {
      shapes.add(Shape.read(in));
    }
    List<Entry> footer = version == EXTENDED ? Entry.read(in) : List.of();
    List<BatchMetadata> batches = version == EXTENDED ? BatchMetadata.read(in) : List.of();
    for (int i = 0; version == EXTENDED && i < nodes; i++) {
      Categories categories = shapes.get(i).categories();
      if (categories != null) {
        shapes.set(i, shapes.get(i).with(categories.readChanges(in)));
      }
    }
    in.expectEnd("the " + origin.kind() + " layout");
    return new Layout(form, compression, root, metadata, shapes, footer, batches);
  }

  /** Reads a row's number as its distance from an earlier one. */
  static long laterRow(long row, ByteReader in) {
    long later = row + in.varint();
    if (later < row) {
      throw in.damaged("the rows of a layout are out of order");
    }
    return later;
  }

  /** Returns the categories of each node that has them, by its number. */
  public Map<Integer, Categories> categories() {
    Map<Integer, Categories> all = new TreeMap<>();
    for (int i = 0; i < shapes.size(); i++) {
      Categories categories = shapes.get(i).categories();
      if (categories != null) {
        all.put(i, categories);
      }
    }
    return all;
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
    if (!isColumnar(schema.origin())) {
      TypeTree.nodes(List.of(column)).forEach(Layout::checkUtf8);
    }
    return column;
  }

  private static void checkUtf8(Column column) {
    Texts texts = column.texts();
    for (int i = 0; column.type().valueType() == ValueType.TEXT && i < texts.count(); i++) {
      if (!Utf8.isValid(texts.bytes(), texts.start(i), texts.start(i + 1))) {
        throw new CrimpException(
            "it has text that is not UTF-8; read the original with " + Scope.option("encoding"));
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // The order is part of the format.
  public Origin toOrigin(String kind) {
    ByteWriter body = new ByteWriter();
    body.u8(form.ordinal());
    body.u8(compression.ordinal());
    body.string(root);
    Entry.write(metadata, body);
    shapes.forEach(shape -> shape.write(body));
    boolean extended =
        !footer.isEmpty()
            || !batches.isEmpty()
            || categories().values().stream().anyMatch(column -> !column.changes().isEmpty());
    if (extended) {
      Entry.write(footer, body);
      BatchMetadata.write(batches, body);
      categories().values().forEach(column -> column.writeChanges(body));
    }
    ByteWriter out = new ByteWriter();
    out.u8(extended ? EXTENDED : VERSION);
    Blob.write(body.array(), body.size(), Mode.SMALL, out);
    return new Origin(kind, out.toArray());
  }

  /**
   * Returns the layout of some columns, without the metadata that describes all of them.
   *
   * @param columns their places in {@code whole}; one past its end is a field taken out of a struct
   * @param part their fields, whose structs may be narrowed
   */
  public Layout part(List<Field> whole, int[] columns, List<Field> part) {
    TypeTree from = new TypeTree(whole);
    TypeTree to = new TypeTree(part);
    int[] sources = new int[to.size()];
    boolean[] narrowed = new boolean[to.size()];
    List<Shape> kept = new ArrayList<>();
    for (int node = 0; node < to.size(); node++) {
      ColumnType type = to.type(node);
      if (node < columns.length) {
        sources[node] = columns[node] < whole.size() ? columns[node] : -1;
        narrowed[node] =
            sources[node] >= 0 && to.isNested(node) && !type.equals(from.type(sources[node]));
      }
      int source = sources[node];
      int[] places = source < 0 ? null : Narrowing.places(from.type(source), type);
      for (int i = 0; i < type.children().size(); i++) {
        sources[to.child(node, i)] = places == null ? -1 : from.child(source, places[i]);
        narrowed[to.child(node, i)] = narrowed[node];
      }
      Shape shape = source < 0 ? Shape.PLAIN : shapes.get(source);
      kept.add(narrowed[node] ? ofNarrowed(shape, type) : shape);
    }
    boolean all =
        part.equals(whole) && Arrays.equals(columns, IntStream.range(0, whole.size()).toArray());
    Layout same = with(kept, batches);
    return all ? same : same.ofSomeColumns();
  }

  /**
   * The old forms of a list, unions and intervals are known by their fields, so they are given up.
   */
  private static Shape ofNarrowed(Shape shape, ColumnType type) {
    return type.valueType().isNested()
        ? new Shape(false, (byte) 0, 0, null, shape.metadata(), new byte[0])
        : shape.nullable();
  }

  /** Returns this without the metadata that describes all the columns of a file. */
  public Layout ofSomeColumns() {
    return new Layout(
        form, compression, root, ofAnyColumns(metadata), shapes, ofAnyColumns(footer), List.of());
  }

  /** Returns the layout of any choice of rows: one that says nothing by a row's number. */
  public Layout ofAnyRows() {
    List<Shape> merged = shapes.stream().map(Shape::merged).toList();
    Layout any = with(merged, List.of());
    // An embedded schema states the type of each index, which may have grown.
    return any.indexTypes().equals(indexTypes())
        ? any
        : new Layout(
            form,
            compression,
            root,
            metadata.stream().filter(entry -> !entry.key().equals(ARROW_SCHEMA)).toList(),
            merged,
            footer,
            List.of());
  }

  private List<ValueType> indexTypes() {
    return categories().values().stream().map(Categories::index).toList();
  }

  private static List<Entry> ofAnyColumns(List<Entry> entries) {
    return entries.stream()
        .filter(entry -> !DESCRIBES_COLUMNS.matcher(entry.key()).matches())
        .toList();
  }

  /**
   * Names the metadata that another layout lacks.
   *
   * @param withTypes whether to name a program's own account of the columns' types too
   */
  public List<String> lackedBy(Layout other, boolean withTypes) {
    List<String> names = new ArrayList<>();
    List<Entry> lacking = new ArrayList<>(metadata);
    lacking.addAll(footer);
    lacking.removeAll(other.metadata);
    lacking.removeAll(other.footer);
    for (Entry entry : lacking) {
      String key = entry.key();
      boolean types = DESCRIBES_COLUMNS.matcher(key).matches() && !key.equals(GEO);
      if (!key.equals(ARROW_SCHEMA)
          && !NAMES_WRITER.matcher(key).matches()
          && (withTypes || !types)) {
        names.add(
            "'"
                + new String(key.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
                + "'");
      }
    }
    if (!batches.isEmpty() && other.batches.isEmpty()) {
      names.add("that of its row groups or record batches");
    }
    return names;
  }

  public Layout with(List<Shape> otherShapes, List<BatchMetadata> otherBatches) {
    return new Layout(form, compression, root, metadata, otherShapes, footer, otherBatches);
  }
}
