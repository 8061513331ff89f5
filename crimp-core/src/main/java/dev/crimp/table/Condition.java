package dev.crimp.table;

import dev.crimp.internal.name.Names;
import dev.crimp.io.OptionException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A filter's tree, in negation normal form. With every "not" moved into the leaves, only the rows
 * that are true matter, and SQL's third value needs no place of its own.
 */
sealed interface Condition {
  Condition negated();

  /** Adds the columns that it looks at to {@code used}. */
  Test bind(Schema schema, Set<Integer> used);

  /** A condition whose columns are known. */
  interface Test {
    BitSet matches(Batch batch);

    boolean mayMatch(Chunk chunk);
  }

  /** Takes the index of a character in the filter's text, or -1 if there was no text. */
  static IllegalArgumentException fault(int place, String reason) {
    return new IllegalArgumentException(at(place) + reason);
  }

  private static String at(int place) {
    return place < 0 ? "in the filter: " : "at character " + (place + 1) + " of the filter: ";
  }

  /** A column as the filter names it. */
  record Name(String text, int place) {
    int resolve(Schema schema, Set<Integer> used) {
      List<String> names = schema.names();
      List<Integer> found = Names.find(names, text);
      if (found.isEmpty()) {
        // Unlike a value that does not suit, this is wrong whatever types the columns turn out to
        // have.
        throw new OptionException(at(place) + Names.missing(text) + Names.hint(names, text));
      } else if (found.size() > 1) {
        throw fault(place, found.size() + " columns are named '" + text + "'");
      }
      used.add(found.get(0));
      return found.get(0);
    }

    @Override
    public String toString() {
      return '"' + text.replace("\"", "\"\"") + '"';
    }
  }

  /** All of the parts, or any of them. */
  record Junction(boolean all, List<Condition> parts) implements Condition {
    /** Flattens, so that a long chain is no deep tree. */
    static Condition of(boolean all, List<Condition> parts) {
      List<Condition> flat = new ArrayList<>();
      for (Condition part : parts) {
        flat.addAll(
            part instanceof Junction inner && inner.all == all ? inner.parts : List.of(part));
      }
      return flat.size() == 1 ? flat.get(0) : new Junction(all, flat);
    }

    @Override
    public Condition negated() {
      return new Junction(!all, parts.stream().map(Condition::negated).toList());
    }

    @Override
    public Test bind(Schema schema, Set<Integer> used) {
      List<Test> tests = parts.stream().map(part -> part.bind(schema, used)).toList();
      return new Test() {
        @Override
        public BitSet matches(Batch batch) {
          BitSet rows = new BitSet();
          rows.set(0, batch.rows(), all);
          for (Test test : tests) {
            if (!all) {
              rows.or(test.matches(batch));
            } else if (!rows.isEmpty()) {
              rows.and(test.matches(batch));
            }
          }
          return rows;
        }

        @Override
        public boolean mayMatch(Chunk chunk) {
          return all
              ? tests.stream().allMatch(test -> test.mayMatch(chunk))
              : tests.stream().anyMatch(test -> test.mayMatch(chunk));
        }
      };
    }

    @Override
    public String toString() {
      return parts.isEmpty()
          ? String.valueOf(all)
          : parts.stream()
              .map(Condition::toString)
              .collect(Collectors.joining(all ? " and " : " or ", "(", ")"));
    }
  }

  /** A column is null, or it is not. */
  record NullTest(Name name, boolean isNull) implements Condition {
    @Override
    public Condition negated() {
      return new NullTest(name, !isNull);
    }

    @Override
    public Test bind(Schema schema, Set<Integer> used) {
      int index = name.resolve(schema, used);
      return new Test() {
        @Override
        public BitSet matches(Batch batch) {
          Column column = batch.column(index);
          BitSet rows = new BitSet();
          for (int row = 0; row < column.rows(); row++) {
            if (column.isNull(row) == isNull) {
              rows.set(row);
            }
          }
          return rows;
        }

        @Override
        public boolean mayMatch(Chunk chunk) {
          return chunk.nulls(index).orElse(-1) != (isNull ? 0 : chunk.rows());
        }
      };
    }

    @Override
    public String toString() {
      return name + (isNull ? " is null" : " is not null");
    }
  }

  /** A column compares to a literal with one of some outcomes of {@link Order}. */
  record Comparison(Name name, int outcomes, Literal literal) implements Condition {
    /** Each set of outcomes at its own index. */
    static final List<String> OPERATORS = List.of("", "<", "=", "<=", ">", "<>", ">=");

    @Override
    public Condition negated() {
      return new Comparison(name, outcomes ^ Order.ANY, literal);
    }

    @Override
    public Test bind(Schema schema, Set<Integer> used) {
      int index = name.resolve(schema, used);
      Field field = schema.field(index);
      Order order = literal.against(field);
      return new Test() {
        @Override
        public BitSet matches(Batch batch) {
          Column column = batch.column(index);
          int nulls = column.nulls();
          if (nulls == column.rows()) {
            return new BitSet();
          }
          // Text that is read as it comes may give each batch a type of its own.
          byte[] found =
              (column.type().equals(field.type())
                      ? order
                      : literal.against(Field.of(field.name(), column.type())))
                  .compare(column);
          for (int row = 0; nulls > 0 && row < found.length; row++) {
            found[row] = column.isNull(row) ? 0 : found[row];
          }
          long[] bits = new long[(found.length + 63) >> 6];
          for (int row = 0; row < found.length; row++) {
            bits[row >> 6] |= (long) (-(found[row] & outcomes) >>> 31) << row;
          }
          return BitSet.valueOf(bits);
        }

        @Override
        public boolean mayMatch(Chunk chunk) {
          if (chunk.nulls(index).orElse(-1) == chunk.rows()) {
            return false;
          }
          Optional<Column> bounds = chunk.bounds(index);
          if (bounds.isEmpty()) {
            return true;
          }
          byte[] ends = order.compare(bounds.get());
          int possible = ends[0] | ends[1];
          possible = possible == (Order.LESS | Order.GREATER) ? Order.ANY : possible;
          if (chunk.hasNaN(index) && field.type().valueType().isFloat()) {
            possible |= order.compare(Column.of(field.type(), new Object[] {Double.NaN}))[0];
          }
          return (possible & outcomes) != 0;
        }
      };
    }

    @Override
    public String toString() {
      return name + " " + OPERATORS.get(outcomes) + " " + literal;
    }
  }
}
