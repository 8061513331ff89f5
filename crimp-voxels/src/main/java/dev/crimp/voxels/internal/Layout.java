package dev.crimp.voxels.internal;

import dev.crimp.ValueType;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import dev.crimp.voxels.Attribute;
import java.util.ArrayList;
import java.util.List;

/** A model's definitions, and where each element lies in a voxel's record. */
public final class Layout {
  public static final Layout COLORED = of(List.of(Attribute.COLOR));
  public static final Layout BARE = of(List.of());

  /** One element of one attribute, {@code offset} bytes into a record. */
  public record Lane(Attribute attribute, int element, int offset) {
    public ValueType type() {
      return attribute.type();
    }
  }

  private final List<Attribute> definitions;
  private final Attribute position;
  private final List<Attribute> attributes;
  private final List<Lane> lanes;
  private final int stride;
  private final int colorOffset;

  private Layout(List<Attribute> definitions, Attribute position) {
    this.definitions = List.copyOf(definitions);
    this.position = position;
    attributes = definitions.stream().filter(attribute -> !isPosition(attribute)).toList();
    List<Lane> found = new ArrayList<>();
    int offset = 0;
    int color = -1;
    for (Attribute attribute : attributes) {
      if (color < 0 && isColor(attribute)) {
        color = offset;
      }
      for (int element = 0; element < attribute.cardinality(); element++) {
        found.add(new Lane(attribute, element, offset));
        offset += attribute.type().bytes();
      }
    }
    lanes = List.copyOf(found);
    stride = offset;
    colorOffset = color;
  }

  /** Puts the usual position first if there is none; throws IllegalArgumentException. */
  public static Layout of(List<Attribute> definitions) {
    List<Attribute> positions = definitions.stream().filter(Layout::isPosition).toList();
    if (positions.isEmpty()) {
      List<Attribute> completed = new ArrayList<>(definitions);
      completed.add(0, Attribute.POSITION);
      return of(completed);
    }
    if (positions.size() > 1) {
      throw new IllegalArgumentException("more than one attribute is named 'position'");
    }
    Attribute position = positions.get(0);
    if (position.cardinality() != 3) {
      throw new IllegalArgumentException(
          "'position' has " + position.cardinality() + " elements and needs 3");
    }
    long elements = definitions.stream().mapToLong(Attribute::cardinality).sum();
    if (elements > Limits.get(Limit.COLUMNS)) {
      throw new IllegalArgumentException(
          Limits.passed(Limit.COLUMNS, "a voxel has " + elements + " elements"));
    }
    return new Layout(definitions, position);
  }

  public static boolean isPosition(Attribute attribute) {
    return attribute.name().equals("position");
  }

  public static boolean isColor(Attribute attribute) {
    return attribute.name().equals("color")
        && attribute.type() == ValueType.U8
        && attribute.cardinality() == 4;
  }

  /** Returns the attributes with the position in its place. */
  public List<Attribute> definitions() {
    return definitions;
  }

  public Attribute position() {
    return position;
  }

  public List<Attribute> attributes() {
    return attributes;
  }

  public List<Lane> lanes() {
    return lanes;
  }

  /** Returns the bytes of a record. */
  public int stride() {
    return stride;
  }

  /** Returns where the colour lies in a record, or -1. */
  public int colorOffset() {
    return colorOffset;
  }

  /** Makes 1 of every true, which is any byte but 0. */
  public void normalizeBooleans(Page page) {
    for (Lane lane : lanes) {
      for (int i = 0; lane.type() == ValueType.BOOL && i < page.size; i++) {
        int at = i * stride + lane.offset();
        page.records[at] = (byte) (page.records[at] == 0 ? 0 : 1);
      }
    }
  }

  public boolean isColorOnly() {
    return colorOffset == 0 && stride == Integer.BYTES;
  }
}
