package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.TypeTree;
import java.util.Base64;
import java.util.List;

/** The Arrow schema that a Parquet file may carry, for what its own types cannot say. */
public record EmbeddedSchema(List<ArrowField> fields, List<Entry> metadata) {
  public static final String KEY = "ARROW:schema";

  private static final EmbeddedSchema NONE = new EmbeddedSchema(List.of(), List.of());

  /** Finds it in a file's metadata. It is only a hint, so one that cannot be read has no fields. */
  public static EmbeddedSchema of(List<Entry> metadata) {
    String text = Entry.find(metadata, KEY);
    try {
      return text == null ? NONE : Faults.in(KEY, () -> parse(Base64.getDecoder().decode(text)));
    } catch (CrimpException unreadable) {
      return NONE;
    }
  }

  private static EmbeddedSchema parse(byte[] message) {
    SchemaReader reader = new Messages(Region.of(new ByteReader(message))).schema();
    return new EmbeddedSchema(reader.fields(), reader.metadata());
  }

  /** Returns the entry of metadata that describes these columns. */
  public static Entry toEntry(List<Field> fields, Layout layout) {
    byte[] message =
        new SchemaWriter(new TypeTree(fields), layout.shapes(), layout.metadata()).toMessage();
    return new Entry(KEY, Base64.getEncoder().encodeToString(message));
  }
}
