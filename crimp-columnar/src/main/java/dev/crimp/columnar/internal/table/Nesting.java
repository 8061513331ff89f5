package dev.crimp.columnar.internal.table;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What Arrow says of the arrays that lie in another, and a column's type does not.
 *
 * @param names that of a list's element, or those of a map's entries, key and value; or none
 * @param typeIds the tag of each member of a union
 * @param runEnds the type of the ends, if the values are stored as runs
 */
public record Nesting(List<String> names, List<Integer> typeIds, @Nullable ValueType runEnds) {
  public static final Nesting USUAL = new Nesting(List.of(), List.of(), null);

  public Nesting inRuns(@Nullable ValueType ends) {
    return new Nesting(names, typeIds, ends);
  }

  void write(ByteWriter out) {
    out.varint(names.size());
    names.forEach(out::string);
    out.varint(typeIds.size());
    typeIds.forEach(out::u8);
    out.u8(runEnds == null ? 0 : runEnds.bytes());
  }

  static Nesting read(ByteReader in) {
    List<String> names = new ArrayList<>();
    for (int left = in.count("the count of names", 3); left > 0; left--) {
      names.add(in.string());
    }
    List<Integer> typeIds = new ArrayList<>();
    for (int left = in.count("the count of members", Byte.MAX_VALUE + 1); left > 0; left--) {
      typeIds.add(in.count("the tag of a member", Byte.MAX_VALUE));
    }
    int bytes = in.u8();
    ValueType runEnds =
        switch (bytes) {
          case 0 -> null;
          case Short.BYTES -> ValueType.I16;
          case Integer.BYTES -> ValueType.I32;
          case Long.BYTES -> ValueType.I64;
          default -> throw in.damaged("the end of a run has " + bytes + " bytes");
        };
    return new Nesting(names, typeIds, runEnds);
  }
}
