package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.table.Column;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A way to code one column with the help of others in the same chunk. */
sealed interface Relation
    permits Formula, Lookup, KeyedDelta, UnitLength, ScaledSingle, Difference {
  int FORMULA = 0;
  int RECALL = 1;
  int KEYED_DELTA = 2;
  int UNIT_LENGTH = 3;
  int SCALED_SINGLE = 4;
  int DIFFERENCE = 5;

  /** Returns the columns that must be decoded first. */
  List<Integer> sources();

  /** Writes the kind, its parameters and the sequences that stand for the present words. */
  void write(long[] words, Present present, IntFunction<Column> columns, ByteWriter out);

  /** Returns this relation for the words of another chunk, or null if it cannot stand for them. */
  default @Nullable Relation refitted(ColumnType type, long[] words, int count) {
    return this;
  }

  /** Parses the sequences and returns the present words. */
  long[] decode(ByteReader in, Present present, IntFunction<Column> columns, List<String> chains);

  String describe(IntFunction<String> names);

  /** Reads the kind and its parameters, up to the sequences. */
  static Relation read(ByteReader in, ColumnType type, int rows, int columns) {
    int kind = in.u8();
    return switch (kind) {
      case FORMULA -> Formula.read(in, type, rows, columns);
      case RECALL -> new Lookup(Key.read(in, columns), Domain.of(type.valueType()));
      case KEYED_DELTA -> new KeyedDelta(Key.read(in, columns), Quantiser.read(in, type, rows));
      case UNIT_LENGTH -> UnitLength.read(in, type, columns);
      case SCALED_SINGLE -> ScaledSingle.read(in, type);
      case DIFFERENCE -> new Difference(in.count("the number of a column", columns - 1));
      default -> throw in.damaged("relation " + kind + " is unknown; a later release may read it");
    };
  }
}
