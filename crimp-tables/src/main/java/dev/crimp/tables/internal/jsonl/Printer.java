package dev.crimp.tables.internal.jsonl;

import dev.crimp.ColumnType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;

/** Prints the values of a column as its file had them; the mirror of {@link Shredder}. */
abstract class Printer {
  private static final byte[] NULL = {'n', 'u', 'l', 'l'};

  final Column column;

  Printer(Column column) {
    this.column = column;
  }

  /** Takes the column's part of the side data. The type is the one that the header states. */
  static Printer of(Column column, ColumnType type, ByteReader sideData) {
    if (type.children().size() != column.children().size()) {
      throw sideData.damaged("a column is not of its stated type");
    }
    return switch (type.valueType()) {
      case STRUCT -> new Structs.Printing(column, type, sideData);
      case LIST, MAP -> new Lists.Printing(column, type, sideData);
      case TEXT -> new Strings.Printing(column, sideData);
      default -> new Scalars.Printing(column);
    };
  }

  /** Appends a row's value. Rows rise. */
  final void print(int row, ByteWriter out) {
    if (column.isNull(row)) {
      out.bytes(NULL);
    } else {
      printValue(row, out);
    }
  }

  abstract void printValue(int row, ByteWriter out);
}
