package dev.crimp.columnar.internal.table;

import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the dictionaries that one column has in the groups of a file. */
public final class Dictionaries {
  /** Larger dictionaries that are not ordered are only a way to save space. */
  private static final long MOST_UNORDERED_BYTES = 16 << 20;

  private final Categories stated;
  private final List<Categories.Change> found = new ArrayList<>();
  private long bytes;

  /** All the keys as they first appear, once the dictionaries are too large to be kept apart. */
  private @Nullable TextList union;

  public Dictionaries(Categories stated) {
    this.stated = stated;
  }

  /** Returns whether one dictionary of these keys could be kept. */
  public boolean hasRoom(TextList keys) {
    return !isPast(size(keys.count(), keys.bytes().size()));
  }

  public boolean isTooLarge() {
    return union != null && (!hasRoom(union) || union.count() > stated.capacity());
  }

  private boolean isPast(long size) {
    return !stated.ordered() && size > MOST_UNORDERED_BYTES;
  }

  /** Takes the keys that hold from a row on. Of two that start alike, the longer serves both. */
  public void add(long row, Texts keys) {
    if (union != null) {
      unite(keys, union);
      return;
    }
    long from = row;
    if (!found.isEmpty()) {
      Categories.Change last = found.get(found.size() - 1);
      if (startsWith(last.keys(), keys)) {
        return;
      } else if (startsWith(keys, last.keys())) {
        found.remove(found.size() - 1);
        bytes -= size(last.keys().count(), last.keys().size());
        from = last.row();
      }
    }
    found.add(new Categories.Change(from, keys));
    bytes += size(keys.count(), keys.size());
    if (isPast(bytes)) {
      TextList all = new TextList();
      found.forEach(change -> unite(change.keys(), all));
      found.clear();
      union = all;
    }
  }

  private void unite(Texts keys, TextList all) {
    for (int i = 0; i < keys.count() && hasRoom(all); i++) {
      all.intern(keys.bytes(), keys.start(i), keys.start(i + 1));
    }
  }

  private static long size(int count, int bytes) {
    return (long) count * Integer.BYTES + bytes;
  }

  private static boolean startsWith(Texts all, Texts first) {
    boolean same = first.count() <= all.count();
    for (int i = 0; same && i < first.count(); i++) {
      same =
          Arrays.equals(
              all.bytes(),
              all.start(i),
              all.start(i + 1),
              first.bytes(),
              first.start(i),
              first.start(i + 1));
    }
    return same;
  }

  /** Returns the column's shape with its dictionaries on record, or warns that they are not. */
  public Shape record(Shape shape, String column, Omissions omissions) {
    if (isTooLarge()) {
      omissions.add(
          "the dictionaries of column '"
              + column
              + "' hold over 16 MB, so their order and unused entries are not kept");
    } else if (union != null) {
      return shape.with(new Categories(stated.index(), false, union.toTexts()));
    }
    return isTooLarge() || found.isEmpty()
        ? shape
        : shape.with(
            new Categories(
                stated.index(),
                stated.ordered(),
                found.get(0).keys(),
                List.copyOf(found.subList(1, found.size()))));
  }
}
