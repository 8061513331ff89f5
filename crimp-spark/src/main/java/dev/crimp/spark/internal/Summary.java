package dev.crimp.spark.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Count;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.expressions.aggregate.Max;
import org.apache.spark.sql.connector.expressions.aggregate.Min;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates that footers can answer. Each split gives one row, and Spark combines those.
 *
 * @param groups the partition columns that the query groups by
 */
record Summary(StructType groups, List<Measure> measures) implements Serializable {
  enum Kind {
    COUNT,
    MIN,
    MAX
  }

  /** A count without a column counts rows. */
  record Measure(Kind kind, @Nullable StructField column) implements Serializable {
    @Override
    public String toString() {
      return kind.name().toLowerCase(Locale.ROOT)
          + "("
          + (column == null ? "*" : column.name())
          + ")";
    }
  }

  /** Returns null if any part of it takes more than footers hold. */
  static @Nullable Summary of(Aggregation asked, StructType data, StructType partitions) {
    List<StructField> groups = new ArrayList<>();
    for (Expression group : asked.groupByExpressions()) {
      StructField column = find(group, partitions);
      if (column == null || groups.contains(column)) {
        return null;
      }
      groups.add(column);
    }
    List<Measure> measures = new ArrayList<>();
    for (AggregateFunc function : asked.aggregateExpressions()) {
      Measure measure = measure(function, data);
      if (measure == null) {
        return null;
      }
      measures.add(measure);
    }
    return new Summary(DataTypes.createStructType(groups), List.copyOf(measures));
  }

  private static @Nullable Measure measure(AggregateFunc function, StructType data) {
    if (function instanceof CountStar) {
      return new Measure(Kind.COUNT, null);
    }
    Expression[] arguments = function.children();
    StructField column = arguments.length == 1 ? find(arguments[0], data) : null;
    if (column == null
        || Types.nesting(column.dataType()) != null
        || column.dataType() instanceof StringType
        || column.dataType() instanceof BinaryType) {
      return null;
    } else if (function instanceof Count count) {
      return count.isDistinct() ? null : new Measure(Kind.COUNT, column);
    } else if (function instanceof Min) {
      return new Measure(Kind.MIN, column);
    }
    return function instanceof Max ? new Measure(Kind.MAX, column) : null;
  }

  private static @Nullable StructField find(Expression expression, StructType schema) {
    return expression instanceof NamedReference name
            && name.fieldNames().length == 1
            && schema.getFieldIndex(name.fieldNames()[0]).isDefined()
        ? schema.apply(name.fieldNames()[0])
        : null;
  }

  /** Returns the columns that are measured, each once. */
  StructType columns() {
    List<StructField> columns = new ArrayList<>();
    for (Measure measure : measures) {
      if (measure.column() != null && !columns.contains(measure.column())) {
        columns.add(measure.column());
      }
    }
    return DataTypes.createStructType(columns);
  }

  /** Returns the schema of a split's row: the groups, then the measures. */
  StructType schema() {
    StructType schema = groups;
    for (Measure measure : measures) {
      StructField column = measure.column();
      schema =
          schema.add(
              measure.toString(),
              column == null || measure.kind() == Kind.COUNT
                  ? DataTypes.LongType
                  : column.dataType());
    }
    return schema;
  }
}
