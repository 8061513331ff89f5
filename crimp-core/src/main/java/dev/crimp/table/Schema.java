package dev.crimp.table;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.name.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The columns of a table, and what its rows stand for. Immutable. */
public final class Schema {
  /** What the rows stand for, which decides the codecs. Later releases may add more. */
  public enum Kind {
    /** Anything. */
    TABLE,
    /** The points of a cloud, with columns x, y and z. */
    POINTS,
    /** The filled cells of a grid, whose first columns are x, y and z. */
    VOXELS
  }

  private final Kind kind;
  private final List<Field> fields;

  private Schema(Kind kind, List<Field> fields) {
    this.kind = Objects.requireNonNull(kind);
    this.fields = List.copyOf(fields);
  }

  /** Returns a schema of these fields. */
  public static Schema of(Kind kind, List<Field> fields) {
    return new Schema(kind, fields);
  }

  /** Starts the schema of a table with no columns. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns what the rows stand for. */
  public Kind kind() {
    return kind;
  }

  /** Returns the fields in order. */
  public List<Field> fields() {
    return fields;
  }

  /** Returns a field, counting from 0. */
  public Field field(int index) {
    return fields.get(index);
  }

  /** Returns the names of the fields in order. */
  public List<String> names() {
    return fields.stream().map(Field::name).toList();
  }

  /**
   * Returns the place of the first column that a name picks, by the rule of {@link
   * Selection#columns(String...)}.
   *
   * @throws IllegalArgumentException if it picks none
   */
  public int indexOf(String name) {
    return Names.resolve(names(), name).get(0);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Schema that && kind == that.kind && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, fields);
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT) + fields;
  }

  /** Lists columns one after the other. Every column may hold nulls. One thread only. */
  public static final class Builder {
    private final List<Field> fields = new ArrayList<>();
    private Kind kind = Kind.TABLE;

    private Builder() {}

    /** Sets what the rows stand for. */
    public Builder kind(Kind kind) {
      this.kind = kind;
      return this;
    }

    /** Adds a field. */
    public Builder add(Field field) {
      fields.add(field);
      return this;
    }

    /** Adds a column of any type. */
    public Builder add(String name, ColumnType type) {
      return add(Field.of(name, type));
    }

    /** Adds a column of {@link ColumnType#of} that type. */
    public Builder add(String name, ValueType type) {
      return add(name, ColumnType.of(type));
    }

    /** Adds a column of instants, counted in microseconds. */
    public Builder timestamp(String name) {
      return add(name, ColumnType.timestamp(6, "UTC"));
    }

    /** Adds a column of booleans. */
    public Builder bool(String name) {
      return add(name, ValueType.BOOL);
    }

    /** Adds a column of 32-bit integers. */
    public Builder i32(String name) {
      return add(name, ValueType.I32);
    }

    /** Adds a column of 64-bit integers. */
    public Builder i64(String name) {
      return add(name, ValueType.I64);
    }

    /** Adds a column of floats. */
    public Builder f32(String name) {
      return add(name, ValueType.F32);
    }

    /** Adds a column of doubles. */
    public Builder f64(String name) {
      return add(name, ValueType.F64);
    }

    /** Adds a column of dates. */
    public Builder date(String name) {
      return add(name, ValueType.DATE);
    }

    /** Adds a column of text. */
    public Builder text(String name) {
      return add(name, ValueType.TEXT);
    }

    /** Returns the schema so far. */
    public Schema build() {
      return new Schema(kind, fields);
    }
  }
}
