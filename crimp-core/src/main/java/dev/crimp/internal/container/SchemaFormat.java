package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.TypeFormat;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TypeTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A schema as bytes, for the header and for the declaration of a stream. */
public final class SchemaFormat {
  /** A kind's place here is its code in files. */
  private static final List<DataKind> KINDS =
      List.of(DataKind.TABLE, DataKind.POINTS, DataKind.VOXELS);

  // Two properties are flags beside the kind, so that letting points move never costs a byte.
  private static final int IN_EITHER_ORDER = 0x40;
  private static final int CHANGED = 0x20;
  private static final String ORDER = "order";
  private static final String EITHER = "either";
  private static final String FORMER_KIND = "former-kind";

  /** In the place of a type: a count of columns follows, each of which is the {@link #next}. */
  private static final int NUMBERED = 0xFF;

  private static final int SHORTEST_RUN = 8;

  /** A longer run would expand by more than a reader allows for its few bytes. */
  private static final int LONGEST_RUN = 1 << 15;

  private static final int BYTES_PER_FIELD = 160;
  private static final int MOST_DIGITS = 9;
  private static final int LONGEST_STEM = 32;

  private SchemaFormat() {}

  public static byte[] bytes(Schema schema) {
    TypeTree tree = new TypeTree(schema.fields());
    if (tree.size() > Container.MAX_COLUMNS) {
      throw new CrimpException("a table may have at most " + Container.MAX_COLUMNS + " columns");
    } else if (!tree.isFlat() && schema.kind() != DataKind.TABLE) {
      throw new CrimpException("points and voxels cannot have lists, structs or maps");
    }
    ByteWriter out = new ByteWriter();
    Map<String, String> properties = new TreeMap<>(schema.facts().stored());
    boolean either = properties.remove(ORDER, EITHER);
    String former = schema.origin().kind().isEmpty() ? properties.remove(FORMER_KIND) : null;
    out.u8(
        KINDS.indexOf(schema.kind())
            | (either ? IN_EITHER_ORDER : 0)
            | (former == null ? 0 : CHANGED));
    out.varint(schema.fields().size());
    writeFields(schema.fields(), out);
    out.varint(properties.size());
    for (Map.Entry<String, String> property : properties.entrySet()) {
      out.string(property.getKey());
      out.string(property.getValue());
    }
    out.string(former == null ? schema.origin().kind() : former);
    out.bytes(schema.origin().layout());
    return out.toArray();
  }

  /** Reads all that is left. */
  public static Schema read(ByteReader in) {
    int flags = in.u8();
    int kind = flags & ~(IN_EITHER_ORDER | CHANGED);
    if (kind >= KINDS.size()) {
      throw in.damaged("data kind " + kind + " is unknown; a later release may read it");
    }
    List<Field> fields = readFields(in);
    TypeTree tree = new TypeTree(fields);
    if (tree.size() > Container.MAX_COLUMNS || (!tree.isFlat() && kind != 0)) {
      throw in.damaged("the columns have nested types that such a table cannot have");
    }
    Map<String, String> properties = new HashMap<>();
    for (int left = in.count("the count of properties", in.remaining()); left > 0; left--) {
      properties.put(in.string(), in.string());
    }
    Origin origin = new Origin(in.string(), in.bytes(in.remaining()));
    if ((flags & IN_EITHER_ORDER) != 0) {
      properties.put(ORDER, EITHER);
    }
    if ((flags & CHANGED) != 0) {
      properties.put(FORMER_KIND, origin.kind());
      origin = Origin.NONE;
    }
    return new Schema(KINDS.get(kind), fields, origin, new Facts(properties));
  }

  private static void writeFields(List<Field> fields, ByteWriter out) {
    for (int at = 0; at < fields.size(); ) {
      out.string(fields.get(at).name());
      TypeFormat.write(fields.get(at).type(), out);
      int end = ++at;
      while (end < Math.min(fields.size(), at + LONGEST_RUN)
          && fields.get(end).equals(next(fields.get(end - 1)))) {
        end++;
      }
      if (end - at >= SHORTEST_RUN) {
        out.string("");
        out.u8(NUMBERED);
        out.varint((long) end - at);
        at = end;
      }
    }
  }

  private static List<Field> readFields(ByteReader in) {
    int count = in.count("the count of columns", Container.MAX_COLUMNS);
    Allocation.check(count, BYTES_PER_FIELD, in.remaining(), "the columns");
    List<Field> fields = new ArrayList<>();
    while (fields.size() < count) {
      String name = in.string();
      if (fields.isEmpty() || in.duplicate().u8() != NUMBERED) {
        fields.add(new Field(name, TypeFormat.read(in)));
        continue;
      }
      in.u8();
      for (int left = in.count("a run of columns", count - fields.size()); left > 0; left--) {
        Field field = next(fields.get(fields.size() - 1));
        if (field == null) {
          throw in.damaged("numbered columns follow one that has no number");
        }
        fields.add(field);
      }
    }
    return fields;
  }

  /** Returns a flat field with the number that ends its name raised by one, or null. */
  private static @Nullable Field next(Field field) {
    String name = field.name();
    int digits = name.length();
    while (digits > 0 && name.charAt(digits - 1) >= '0' && name.charAt(digits - 1) <= '9') {
      digits--;
    }
    if (digits == name.length()
        || name.length() - digits > MOST_DIGITS
        || digits > LONGEST_STEM
        || field.type().valueType().isNested()) {
      return null;
    }
    return new Field(
        name.substring(0, digits) + (Integer.parseInt(name.substring(digits)) + 1), field.type());
  }
}
