package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.TypeFormat;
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

/** A schema as bytes, for the header and for the declaration of a stream. */
final class SchemaFormat {
  /** A kind's place here is its code in files. */
  private static final List<DataKind> KINDS =
      List.of(DataKind.TABLE, DataKind.POINTS, DataKind.VOXELS);

  private SchemaFormat() {}

  static byte[] bytes(Schema schema) {
    TypeTree tree = new TypeTree(schema.fields());
    if (tree.size() > Container.MAX_COLUMNS) {
      throw new CrimpException("a table may have at most " + Container.MAX_COLUMNS + " columns");
    } else if (!tree.isFlat() && schema.kind() != DataKind.TABLE) {
      throw new CrimpException("points and voxels cannot have lists, structs or maps");
    }
    ByteWriter out = new ByteWriter();
    out.u8(KINDS.indexOf(schema.kind()));
    out.varint(schema.fields().size());
    for (Field field : schema.fields()) {
      out.string(field.name());
      TypeFormat.write(field.type(), out);
    }
    out.varint(schema.facts().stored().size());
    for (Map.Entry<String, String> property : schema.facts().stored().entrySet()) {
      out.string(property.getKey());
      out.string(property.getValue());
    }
    out.string(schema.origin().kind());
    out.bytes(schema.origin().layout());
    return out.toArray();
  }

  /** Reads all that is left. */
  static Schema read(ByteReader in) {
    int kind = in.u8();
    if (kind >= KINDS.size()) {
      throw in.damaged("data kind " + kind + " is unknown; a later release may read it");
    }
    int count = in.count("the count of columns", Math.min(Container.MAX_COLUMNS, in.remaining()));
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      fields.add(new Field(in.string(), TypeFormat.read(in)));
    }
    TypeTree tree = new TypeTree(fields);
    if (tree.size() > Container.MAX_COLUMNS || (!tree.isFlat() && kind != 0)) {
      throw in.damaged("the columns have nested types that such a table cannot have");
    }
    Map<String, String> properties = new HashMap<>();
    for (int left = in.count("the count of properties", in.remaining()); left > 0; left--) {
      properties.put(in.string(), in.string());
    }
    Origin origin = new Origin(in.string(), in.bytes(in.remaining()));
    return new Schema(KINDS.get(kind), fields, origin, new Facts(properties));
  }
}
