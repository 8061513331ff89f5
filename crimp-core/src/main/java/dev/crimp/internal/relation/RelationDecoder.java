package dev.crimp.internal.relation;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.DependentColumns;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Decodes the related columns of one chunk, each once and with only the columns that it refers to.
 * One thread only.
 */
public final class RelationDecoder extends DependentColumns {
  private static final int MAX_NESTING = 32;

  private final int rows;
  private final List<Field> fields;
  private final IntFunction<ColumnDecoder> decoders;
  private final IntFunction<Column> columns;

  /** Takes the ways to get a column parsed, and decoded whole. */
  public RelationDecoder(
      int rows,
      List<Field> fields,
      IntFunction<ColumnDecoder> decoders,
      IntFunction<Column> columns) {
    super(decoders, MAX_NESTING, "a column that is predicted from others");
    this.rows = rows;
    this.fields = fields;
    this.decoders = decoders;
    this.columns = columns;
  }

  @Override
  protected long[] decode(int column, ByteReader in) {
    ColumnDecoder decoder = decoders.apply(column);
    Present present = Present.of(rows, decoder.nulls());
    Relation relation = Relation.read(in, decoder.type(), rows, fields.size());
    List<String> chain = new ArrayList<>();
    chain.add(relation.describe(source -> fields.get(source).name()));
    long[] words = present.scatter(relation.decode(in, present, columns, chain));
    chains.put(column, String.join(" > ", chain));
    return words;
  }
}
