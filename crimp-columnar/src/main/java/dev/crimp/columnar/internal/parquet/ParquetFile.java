package dev.crimp.columnar.internal.parquet;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.arrow.ArrowField;
import dev.crimp.columnar.internal.arrow.EmbeddedSchema;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Dictionaries;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Omissions;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.columnar.internal.table.Trees;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** Reads a Parquet file. */
public final class ParquetFile implements ColumnarFile {
  private static final String FOOTER = "the Parquet footer";

  /** The footer's length and the magic number. */
  private static final int TAIL = 8;

  private static final int MICROS = 6;
  private static final int SCANNED_ROWS = 1 << 16;

  /** Of a column whose dictionary is not written again, only a short one is worth its room. */
  private static final int MOST_UNORDERED = 1 << 12;

  private final Omissions omissions = new Omissions();
  private final long size;
  private final Region file;
  private final FileMetaData footer;
  private final List<RowGroup> groups;
  private final List<SchemaColumn> held = new ArrayList<>();
  private final Schema schema;
  private int groupsRead;

  private ParquetFile(Region whole, Predicate<String> wanted) {
    size = whole.remaining();
    int length = footerLength(whole);
    Region end = Faults.in(FOOTER, () -> whole.part(whole.remaining() - TAIL - length, length));
    file = whole.part(0, whole.remaining() - TAIL - length);
    footer = Faults.in(FOOTER, () -> readFooter(end, length));
    groups = footer.row_groups.stream().filter(group -> group.num_rows != 0).toList();
    Unlisted.report(footer, file, omissions);
    List<Entry> metadata =
        footer.isSetKey_value_metadata()
            ? footer.key_value_metadata.stream()
                .map(pair -> new Entry(pair.key, pair.value))
                .toList()
            : List.of();
    List<SchemaNode> columns = Faults.in(FOOTER, () -> SchemaNode.columns(footer.schema));
    List<ArrowField> hints = EmbeddedSchema.of(metadata).fields();
    for (int i = 0; i < columns.size(); i++) {
      SchemaNode column = columns.get(i);
      boolean isWanted = wanted.test(column.name());
      String unheld =
          Faults.inColumn(column.name(), () -> Optional.ofNullable(SchemaColumn.unheldType(column)))
              .orElse(null);
      if (unheld == null) {
        held.add(
            SchemaColumn.of(
                column,
                SchemaColumn.hint(hints, columns, i),
                (leaf, hint) -> leaf(leaf, hint, isWanted)));
      } else if (isWanted) {
        throw Faults.unheld(column.name(), unheld);
      }
    }
    boolean all = held.size() == columns.size();
    Layout layout =
        new Layout(
            Layout.Form.FILE,
            Layout.Compression.NONE,
            footer.schema.get(0).name,
            all ? metadata : List.of(),
            Trees.nodes(held, SchemaColumn::children).stream().map(SchemaColumn::shape).toList(),
            List.of(),
            all ? GroupMetadata.of(groups) : List.of());
    List<Field> fields =
        held.stream().map(column -> new Field(column.node().name(), column.type())).toList();
    schema = new Schema(DataKind.TABLE, fields, layout.toOrigin(Layout.PARQUET));
  }

  /**
   * Reads the footer. The caller owns the input.
   *
   * @param wanted whether a column will be read; one that will not is left out if its type is not
   *     held
   */
  public static ParquetFile open(RandomInput input, Predicate<String> wanted) throws IOException {
    try {
      return new ParquetFile(Region.of(input), wanted);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private FileMetaData readFooter(Region end, int length) {
    Limits.check(Limit.HEADER, length, "its length");
    // The structures take many times the room of their bytes.
    Region bytes = Allocation.room(length, 2, "it", count -> Region.of(end.take(count)));
    Region again = bytes.part(0, bytes.remaining());
    FileMetaData read =
        Allocation.room(length, 2, "it", count -> Thrift.read(new FileMetaData(), bytes, count));
    LaterAnnotation.keep(read, again);
    if (bytes.remaining() > 0) {
      omissions.add(bytes.remaining() + " bytes at the end of its footer are not kept");
    }
    return read;
  }

  private static int footerLength(Region whole) {
    long size = whole.remaining();
    long tail = size < TAIL + Integer.BYTES ? 0 : whole.part(size - TAIL, TAIL).take(TAIL).i64();
    int magic = (int) (tail >>> Integer.SIZE);
    if (magic == Signatures.ENCRYPTED_PARQUET) {
      throw new CrimpException("this Parquet file is encrypted");
    } else if (magic != Signatures.PARQUET) {
      throw new CrimpException(
          "it has no Parquet footer, so it is cut short or is no Parquet file");
    }
    return (int) tail;
  }

  private SchemaColumn leaf(SchemaNode node, @Nullable ArrowField hint, boolean wanted) {
    ColumnType type = SchemaColumn.leafType(node.element(), hint);
    Leaf leaf = new Leaf(node.element(), type, node.place());
    if (wanted && leaf.physical() == Type.INT96 && !fitsNanoseconds(leaf, node.chunk())) {
      leaf = new Leaf(node.element(), Columns.withScale(type, MICROS), node.place());
    }
    ColumnType settled = leaf.type();
    Shape shape = Faults.inColumn(node.name(), () -> SchemaColumn.leafShape(node, settled, hint));
    return new SchemaColumn(
        node, settled, wanted ? withDictionaries(shape, leaf, node.chunk()) : shape, List.of());
  }

  private Shape withDictionaries(Shape shape, Leaf leaf, int chunk) {
    Categories plain = shape.categories();
    if (plain == null || groups.isEmpty()) {
      return shape;
    } else if (leaf.listsCategories()) {
      return dictionaries(leaf, chunk, plain).record(shape, leaf.name(), omissions);
    }
    Column first = open(leaf, groups.get(0), chunk).dictionary();
    return first == null || (!plain.ordered() && first.rows() > MOST_UNORDERED)
        ? shape
        : shape.with(new Categories(plain.index(), plain.ordered(), Categories.keys(first)));
  }

  private Dictionaries dictionaries(Leaf leaf, int chunk, Categories stated) {
    Dictionaries found = new Dictionaries(stated);
    long row = 0;
    try {
      for (int i = 0; i < groups.size() && !found.isTooLarge(); i++) {
        RowGroup group = groups.get(i);
        found.add(row, open(leaf, group, chunk).categories(found));
        row += group.num_rows;
      }
    } catch (CrimpException damage) {
      // The rows before it can be read, and whoever reads on meets it again.
      omissions.add(damage.reason() + "; no dictionary after row " + row + " is kept");
    }
    return found;
  }

  /** INT96 has no unit. Nanoseconds end at 1677 and 2262, and tables often use the year 9999. */
  private boolean fitsNanoseconds(Leaf leaf, int chunk) {
    try {
      for (RowGroup group : groups) {
        ChunkReader reader = open(leaf, group, chunk);
        for (long left = reader.unread(); left > 0; ) {
          List<Supplier<Column>> pieces = new ArrayList<>();
          reader.take((int) Math.min(left, SCANNED_ROWS), pieces);
          left -= pieces.stream().mapToInt(piece -> piece.get().rows()).sum();
        }
      }
      return true;
    } catch (CrimpException e) {
      if (e.reason().endsWith(Leaf.OUT_OF_RANGE)) {
        return false;
      }
      throw e;
    }
  }

  private ChunkReader open(SchemaColumn leaf, RowGroup group) {
    return open(leaf.leaf(), group, leaf.node().chunk());
  }

  private ChunkReader open(Leaf leaf, RowGroup group, int chunk) {
    return Faults.inColumn(
        leaf.name(),
        () -> new ChunkReader(leaf, group.columns.get(chunk), group.num_rows, file, omissions));
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public List<String> warnings() {
    return omissions.list();
  }

  @Override
  public double fraction() {
    return (double) Math.max(0, groupsRead - 1) / groups.size();
  }

  @Override
  public String description() {
    return "row groups: "
        + groups.size()
        + (footer.isSetCreated_by() ? ", writer: " + Thrift.toText(footer.created_by) : "");
  }

  @Override
  public Groups groups(int[] columns) {
    Iterator<RowGroup> rest = groups.iterator();
    return () -> rest.hasNext() ? group(rest.next(), columns) : null;
  }

  private Group group(RowGroup group, int[] columns) {
    List<Cursor> cursors = new ArrayList<>();
    List<SchemaColumn> chosen = IntStream.of(columns).mapToObj(held::get).toList();
    for (SchemaColumn column : chosen) {
      cursors.add(
          column.children().isEmpty()
              ? open(column, group)
              : new NestedCursor(column, group.num_rows, leaf -> open(leaf, group)));
    }
    List<SchemaColumn> leaves =
        Trees.nodes(chosen, SchemaColumn::children).stream()
            .filter(node -> node.children().isEmpty())
            .toList();
    long bytes = 0;
    for (SchemaColumn leaf : leaves) {
      bytes += group.columns.get(leaf.node().chunk()).meta_data.total_uncompressed_size;
    }
    // An entry of a dictionary takes at least 4 bytes in a page, and 8 more in memory.
    if (bytes > Limits.get(Limit.MEMORY) / 4) {
      checkRoom(group, leaves);
    }
    groupsRead++;
    return new Group(group.num_rows, bytes, cursors);
  }

  /** Refuses, before any work on it, a group that is too wide to be read across. */
  private void checkRoom(RowGroup group, List<SchemaColumn> leaves) {
    long bytes = 0;
    for (SchemaColumn leaf : leaves) {
      ChunkReader reader = open(leaf, group);
      bytes +=
          Faults.inColumn(leaf.leaf().name(), () -> reader.heldBytes(BATCH_CELLS / leaves.size()));
    }
    if (bytes > Limits.get(Limit.MEMORY)) {
      throw new CrimpException(
          Limits.passed(
              Limit.MEMORY,
              "a page and the dictionary of each of its "
                  + leaves.size()
                  + " columns would take "
                  + bytes
                  + " bytes"));
    }
  }
}
