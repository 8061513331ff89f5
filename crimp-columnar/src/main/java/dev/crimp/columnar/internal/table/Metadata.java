package dev.crimp.columnar.internal.table;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TypeTree;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.arrow.flatbuf.Type;

/** Names all of a {@link Layout} that a restored file has in common with its original. */
public final class Metadata {
  private final Map<String, String> facts = new LinkedHashMap<>();

  private Metadata() {}

  /** Takes the schema's metadata as it is written, and the nodes that list their categories. */
  public static Map<String, String> of(
      Schema schema, List<Entry> written, IntPredicate listsCategories) {
    Layout layout = Layout.of(schema);
    Metadata all = new Metadata();
    all.put("schema name", layout.root());
    all.put("schema metadata", written);
    all.put("footer metadata", layout.footer());
    for (BatchMetadata batch : joined(layout.batches())) {
      all.put("metadata of rows " + batch.from() + ":" + batch.to(), batch.entries());
    }
    TypeTree tree = new TypeTree(schema.fields());
    for (int i = 0; i < tree.size(); i++) {
      String column = " of column '" + tree.path(i) + "'";
      all.put(column, layout.shapes().get(i), listsCategories.test(i));
    }
    return all.facts;
  }

  /** A long record batch comes back as several, which all have its metadata. */
  private static List<BatchMetadata> joined(List<BatchMetadata> batches) {
    List<BatchMetadata> joined = new ArrayList<>();
    for (BatchMetadata batch : batches) {
      BatchMetadata last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null && last.to() == batch.from() && last.entries().equals(batch.entries())) {
        joined.set(joined.size() - 1, new BatchMetadata(last.from(), batch.to(), last.entries()));
      } else {
        joined.add(batch);
      }
    }
    return joined;
  }

  private void put(String column, Shape shape, boolean listsCategories) {
    if (shape.required()) {
      put("nullability" + column, "required");
    }
    int code = shape.variant();
    if (code > 0 && code < Type.names.length) {
      put("Arrow type" + column, Type.name(code) + " " + shape.parameter());
    }
    if (shape.element().length > 0) {
      put("Parquet type and field id" + column, HexFormat.of().formatHex(shape.element()));
    }
    if (!shape.nesting().equals(Nesting.USUAL)) {
      put("Arrow children" + column, shape.nesting().toString());
    }
    put("metadata" + column, shape.metadata());
    Categories categories = shape.categories();
    if (categories != null) {
      put("dictionary" + column, categories.index() + (categories.ordered() ? ", ordered" : ""));
      if (listsCategories) {
        ByteWriter keys = new ByteWriter();
        Categories.writeKeys(categories.known(), keys);
        categories.writeChanges(keys);
        put(
            "categories" + column,
            categories.known().count()
                + " with "
                + categories.changes().size()
                + " later dictionaries, SHA-256 "
                + digest(keys.toArray()));
      }
    }
  }

  private static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private void put(String what, List<Entry> entries) {
    for (Entry entry : entries) {
      String key =
          new String(entry.key().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
      put(what + " '" + key + "'", entry.value() == null ? "none" : '"' + entry.value() + '"');
    }
  }

  /** Columns and keys may share a name. */
  private void put(String name, String value) {
    if (facts.putIfAbsent(name, value) != null) {
      facts.put(name + " #" + facts.size(), value);
    }
  }
}
