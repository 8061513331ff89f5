package dev.crimp.internal.relation;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.JointValues;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Decodes the related columns of one chunk, each once and with only the columns that it refers to.
 * One thread only.
 */
public final class RelationDecoder implements JointValues {
  private static final int MAX_NESTING = 32;

  private final int rows;
  private final List<Field> fields;
  private final IntFunction<ColumnDecoder> decoders;
  private final IntFunction<Column> columns;
  private final Map<Integer, long[]> decoded = new HashMap<>();
  private final Map<Integer, String> chains = new HashMap<>();
  private final Set<Integer> underWay = new HashSet<>();

  /** Takes the ways to get a column parsed, and decoded whole. */
  public RelationDecoder(
      int rows,
      List<Field> fields,
      IntFunction<ColumnDecoder> decoders,
      IntFunction<Column> columns) {
    this.rows = rows;
    this.fields = fields;
    this.decoders = decoders;
    this.columns = columns;
  }

  @Override
  public long[] words(int column) {
    long[] words = decoded.get(column);
    if (words == null) {
      ColumnDecoder decoder = decoders.apply(column);
      ByteReader in = decoder.payload();
      if (underWay.size() >= MAX_NESTING || !underWay.add(column)) {
        throw in.damaged("columns are predicted from each other in a circle");
      }
      try {
        Present present = Present.of(rows, decoder.nulls());
        Relation relation = Relation.read(in, decoder.type(), rows, fields.size());
        List<String> chain = new ArrayList<>();
        chain.add(relation.describe(source -> fields.get(source).name()));
        words = present.scatter(relation.decode(in, present, columns, chain));
        chains.put(column, String.join(" > ", chain));
      } finally {
        underWay.remove(column);
      }
      in.expectEnd("a column that is predicted from others");
      decoded.put(column, words);
    }
    return words;
  }

  @Override
  public String describe(int column) {
    words(column);
    return chains.getOrDefault(column, "");
  }
}
