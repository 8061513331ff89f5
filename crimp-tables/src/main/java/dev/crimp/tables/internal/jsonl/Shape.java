package dev.crimp.tables.internal.jsonl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that the values at one path were found to be. One thread only. */
final class Shape {
  static final int BOOLEAN = 1;
  static final int NUMBER = 2;
  static final int STRING = 4;
  static final int ARRAY = 8;
  static final int OBJECT = 16;

  /** The most that a tree {@link #weight weighs}, which bounds its memory and its types. */
  static final int MAX_WEIGHT = 1 << 15;

  /** The sorts of value, as the bits above. Nulls leave no trace. */
  int sorts;

  /** The {@link NumberTraits} of all its numbers. */
  int traits;

  /** Whether an object has a key twice. */
  boolean repeats;

  long objects;

  /** How many objects have this field, or how many lines are no objects. */
  long uses;

  long mostObjectsInLine;

  final List<String> names = new ArrayList<>(0);
  final List<Shape> fields = new ArrayList<>(0);

  /** The elements of its arrays, or the values of its objects if those are a map. */
  @Nullable Shape element;

  /** What a {@link BlockSurvey} keeps here while it reads. */
  @Nullable Gaps gaps;

  long lastObject;
  long lastLine;
  long objectsInLine;

  private final Map<String, Integer> places = new HashMap<>(0);

  /** Returns whether its values are of several sorts, and so are kept as JSON text. */
  boolean isMixed() {
    return (sorts & (sorts - 1)) != 0;
  }

  boolean isMap() {
    return sorts == OBJECT && element != null;
  }

  Shape element() {
    if (element == null) {
      element = new Shape();
    }
    return element;
  }

  /** Returns the place of a field, which is added if it is new. */
  int place(String name) {
    Integer place = places.putIfAbsent(name, fields.size());
    if (place != null) {
      return place;
    }
    names.add(name);
    fields.add(new Shape());
    return fields.size() - 1;
  }

  /** Takes in what was found in later lines, or at another path of the same ones. */
  void absorb(Shape other, boolean sameLines) {
    sorts |= other.sorts;
    traits |= other.traits;
    repeats |= other.repeats;
    objects += other.objects;
    uses += other.uses;
    mostObjectsInLine =
        sameLines
            ? mostObjectsInLine + other.mostObjectsInLine
            : Math.max(mostObjectsInLine, other.mostObjectsInLine);
    if (isMixed() || other.sorts == 0) {
      return;
    } else if (other.isMap()) {
      becomeMap();
    }
    if (isMap()) {
      other.becomeMap();
    }
    if (other.element != null) {
      element().absorb(other.element, sameLines);
    }
    for (int i = 0; i < other.fields.size(); i++) {
      fields.get(place(other.names.get(i))).absorb(other.fields.get(i), sameLines);
    }
  }

  /** Takes its keys for data, and all their values for one column. */
  void becomeMap() {
    Shape values = element();
    for (Shape field : fields) {
      values.absorb(field, true);
    }
    dropFields();
  }

  private void dropFields() {
    names.clear();
    fields.clear();
    places.clear();
    gaps = null;
  }

  static int weight(String name) {
    return 1 + name.length() / 64;
  }

  /** Returns the count of its nodes, in which long names count as several. */
  int weight() {
    if (isMixed()) {
      dropFields();
      element = null;
    }
    int weight = element == null ? 0 : 1 + element.weight();
    for (int i = 0; i < fields.size(); i++) {
      weight += weight(names.get(i)) + fields.get(i).weight();
    }
    return weight;
  }

  /** If it weighs too much, makes maps of its widest objects. Returns the weight. */
  int shrink() {
    int weight = weight();
    int goal = weight > MAX_WEIGHT ? MAX_WEIGHT / 2 : weight;
    for (; weight > goal; weight = weight()) {
      widest().becomeMap();
    }
    return weight;
  }

  private Shape widest() {
    Shape widest = element == null ? this : element.widest();
    for (Shape field : fields) {
      Shape below = field.widest();
      widest = below.fields.size() > widest.fields.size() ? below : widest;
    }
    return widest;
  }
}
