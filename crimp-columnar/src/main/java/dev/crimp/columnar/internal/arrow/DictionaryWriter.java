package dev.crimp.columnar.internal.arrow;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The dictionary of one column, which grows by deltas as its batches are written. */
final class DictionaryWriter {
  /** Past this, a stream starts a new dictionary, so that memory stays bounded. */
  private static final int MOST_BYTES = 64 << 20;

  private final int id;
  private final ArrowType type;
  private final Categories categories;
  private final boolean mayReplace;
  private TextList keys;

  /** How many entries readers have been sent, or -1 if they need a whole dictionary. */
  private int sent = -1;

  DictionaryWriter(int id, ArrowType type, Categories categories, boolean mayReplace) {
    this.id = id;
    this.type = type;
    this.categories = categories;
    this.mayReplace = mayReplace;
    this.keys = categories.seeded();
  }

  /** Returns each row's index, and adds the values that are new. */
  Column indexes(Column column) {
    if (mayReplace && keys.bytes().size() > MOST_BYTES && !categories.ordered()) {
      keys = new TextList();
      sent = -1;
    }
    long[] indexes = Categories.intern(column, keys);
    ValueType index = categories.index();
    if (index.bytes() < Integer.BYTES
        && keys.count() > 1 << (Byte.SIZE * index.bytes() - (index.isUnsigned() ? 0 : 1))) {
      throw new CrimpException(
          "its " + keys.count() + " categories are too many for an index of " + index);
    }
    return Column.of(ColumnType.of(index), indexes.length, indexes, column.nulls());
  }

  /** Returns the message of the entries that readers lack, or null if they have all. */
  RecordWriter.@Nullable Encoded news(Layout.Compression compression) throws IOException {
    if (sent == keys.count()) {
      return null;
    }
    Column values = Categories.values(type.column(), keys.toTexts(), Math.max(0, sent));
    boolean isDelta = sent >= 0;
    sent = keys.count();
    return new RecordWriter(values.rows(), compression).add(type, values).toDictionary(id, isDelta);
  }
}
