package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.ColumnEncoder;
import dev.crimp.internal.column.TypeFormat;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import java.util.ArrayList;
import java.util.List;

/** The bytes that are the same in every file of one array of a number type. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record ArrayLayout(ValueType type, byte[] header, byte[] partHead, byte[] footerStart) {
  static final List<ArrayLayout> ALL = all();

  private static List<ArrayLayout> all() {
    List<ArrayLayout> all = new ArrayList<>();
    for (ValueType type : ValueType.values()) {
      if (type.isInteger() || type.isFloat()) {
        all.add(create(ColumnType.of(type)));
      }
    }
    return List.copyOf(all);
  }

  private static ArrayLayout create(ColumnType type) {
    ByteWriter header = new ByteWriter();
    Container.writeHeader(
        new Schema(DataKind.TABLE, List.of(new Field("", type)), Origin.NONE), header);
    ByteWriter partHead = new ByteWriter();
    ColumnEncoder.writePlainHead(type, partHead);
    ByteWriter footerStart = new ByteWriter();
    Entries.writeNone(footerStart);
    TypeFormat.write(type, footerStart);
    return new ArrayLayout(
        type.valueType(), header.toArray(), partHead.toArray(), footerStart.toArray());
  }

  static ArrayLayout of(ValueType type) {
    for (int i = 0; i < ALL.size(); i++) {
      if (ALL.get(i).type == type) {
        return ALL.get(i);
      }
    }
    throw new IllegalArgumentException(type + " is no number type");
  }
}
