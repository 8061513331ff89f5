package dev.crimp.columnar.internal.table;

import dev.crimp.CrimpReader;
import dev.crimp.internal.scan.StoredSchemas;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TypeTree;
import org.jspecify.annotations.Nullable;

/**
 * What a table's Parquet file said of its dates and times, for a reader that must take them as the
 * file's writer meant them. It needs no library of Parquet.
 */
public final class ParquetOrigin {
  /** The start of a schema element in Thrift's compact form: its first field, the type, is 3. */
  private static final byte[] INT96 = {0x15, 0x06};

  private final Layout layout;

  private final TypeTree tree;

  private ParquetOrigin(Layout layout, TypeTree tree) {
    this.tree = tree;
    this.layout = layout;
  }

  /** Returns null if the table did not come from Parquet. */
  public static @Nullable ParquetOrigin of(CrimpReader file) {
    Schema schema = StoredSchemas.of(file);
    return schema.origin().kind().equals(Layout.PARQUET)
        ? new ParquetOrigin(Layout.of(schema), new TypeTree(schema.fields()))
        : null;
  }

  /** Returns the value of a key in the file's metadata, or null. */
  public @Nullable String metadata(String key) {
    return Entry.find(layout.metadata(), key);
  }

  /** Returns the number of a node's child. A column's number is its place. */
  public int child(int node, int index) {
    return tree.child(node, index);
  }

  public boolean isInt96(int node) {
    byte[] element = layout.shapes().get(node).element();
    return element.length > 1 && element[0] == INT96[0] && element[1] == INT96[1];
  }
}
