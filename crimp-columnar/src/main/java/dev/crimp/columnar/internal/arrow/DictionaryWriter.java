package dev.crimp.columnar.internal.arrow;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import org.jspecify.annotations.Nullable;

/**
 * The dictionary of one column or nested field. It grows by deltas only for values that are not on
 * record.
 */
final class DictionaryWriter {
  /** Past this, a stream starts a new dictionary, so that memory stays bounded. */
  private static final int MOST_BYTES = 64 << 20;

  private final ArrowType type;
  private final Categories categories;
  private final boolean mayReplace;
  private Texts seed;
  private TextList keys;

  /** How many entries readers have been sent, or -1 if they need a whole dictionary. */
  private int sent = -1;

  DictionaryWriter(ArrowType type, Categories categories, boolean mayReplace) {

    this.type = type;
    this.categories = categories;
    this.mayReplace = mayReplace;
    this.seed = categories.known();
    this.keys = Categories.seeded(seed);
  }

  /**
   * Returns each row's index, and adds the values that are new. In a stream, the dictionary of
   * these rows starts with {@code first}, which must leave room for them.
   */
  @SuppressWarnings("ReferenceEquality") // The keys on record are one object for all their rows.
  Column indexes(Column column, Texts first) {
    boolean large =
        keys.count() > seed.count() && keys.bytes().size() > MOST_BYTES && !categories.ordered();
    if (mayReplace && (first != seed || large)) {
      restart(first);
    }
    long[] indexes = Categories.intern(column, keys);
    if (mayReplace && !categories.counts(indexes)) {
      restart(first);
      indexes = Categories.intern(column, keys);
    }
    ValueType index = categories.index();
    if (!categories.counts(indexes)) {
      throw new CrimpException(
          "its "
              + keys.count()
              + " categories are too many for an index of "
              + index
              + " in an Arrow file; a stream holds them");
    }
    return Column.of(ColumnType.of(index), indexes.length, indexes, column.nulls());
  }

  private void restart(Texts first) {
    seed = first;
    keys = Categories.seeded(first);
    sent = -1;
  }

  /**
   * Returns whether the dictionary is written after the rows. The file form allows that, and it
   * saves the deltas that some readers refuse.
   */
  boolean waitsForEnd() {
    return !mayReplace && seed.count() == 0;
  }

  /** Entries that readers lack, and whether they add to others. */
  record Additions(Column values, boolean isDelta) {}

  /** Returns null if readers have all the entries. */
  @Nullable Additions additions() {
    if (sent == keys.count()) {
      return null;
    }
    Additions additions =
        new Additions(
            Categories.values(type.column(), keys.toTexts(), Math.max(0, sent)), sent >= 0);
    sent = keys.count();
    return additions;
  }
}
