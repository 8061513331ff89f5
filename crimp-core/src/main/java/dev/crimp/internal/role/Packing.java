package dev.crimp.internal.role;

import dev.crimp.ValueType;
import dev.crimp.internal.table.Fact;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How LAS packs several fields into the bytes {@code returns}, {@code flags} and the class. */
public enum Packing {
  /** Point formats 0 to 5. */
  NARROW,
  /** Point formats 6 to 10. */
  WIDE;

  private static final String LAS = "las";

  /** The name of the byte that holds the return number. */
  public static final String RETURNS = "returns";

  private static final String FLAGS = "flags";
  private static final String CLASS = Role.CLASS.usualName();

  /** Stated only where a table's origin and columns do not tell. */
  public static final Fact<Packing> FACT = Fact.single("packing", Packing::valueOf, Packing::name);

  /** A field that is {@code width} bits of the byte named {@code holder}. */
  public record Bits(Role role, String holder, int shift, int width) {
    public long most() {
      return (1L << width) - 1;
    }

    public long get(long packed) {
      return (packed >> shift) & most();
    }

    public long put(long packed, long value) {
      return (packed & ~(most() << shift)) | (value << shift);
    }
  }

  public List<Bits> fields() {
    return this == NARROW
        ? List.of(
            new Bits(Role.RETURN_NUMBER, RETURNS, 0, 3),
            new Bits(Role.NUMBER_OF_RETURNS, RETURNS, 3, 3),
            new Bits(Role.SCAN_DIRECTION, RETURNS, 6, 1),
            new Bits(Role.EDGE_OF_FLIGHT_LINE, RETURNS, 7, 1),
            new Bits(Role.CLASS, CLASS, 0, 5),
            new Bits(Role.SYNTHETIC, CLASS, 5, 1),
            new Bits(Role.KEY_POINT, CLASS, 6, 1),
            new Bits(Role.WITHHELD, CLASS, 7, 1))
        : List.of(
            new Bits(Role.RETURN_NUMBER, RETURNS, 0, 4),
            new Bits(Role.NUMBER_OF_RETURNS, RETURNS, 4, 4),
            new Bits(Role.SYNTHETIC, FLAGS, 0, 1),
            new Bits(Role.KEY_POINT, FLAGS, 1, 1),
            new Bits(Role.WITHHELD, FLAGS, 2, 1),
            new Bits(Role.OVERLAP, FLAGS, 3, 1),
            new Bits(Role.SCANNER_CHANNEL, FLAGS, 4, 2),
            new Bits(Role.SCAN_DIRECTION, FLAGS, 6, 1),
            new Bits(Role.EDGE_OF_FLIGHT_LINE, FLAGS, 7, 1));
  }

  /** Returns the packing of a table that is, or was, a LAS file; otherwise null. */
  public static @Nullable Packing of(Schema schema) {
    Packing stated = schema.facts().get(FACT);
    if (stated != null
        || !LAS.equals(schema.facts().get(Origin.FORMER_KIND, schema.origin().kind()))) {
      return stated;
    }
    for (Field field : schema.fields()) {
      if (field.name().equals("scan_angle")) {
        return field.type().valueType() == ValueType.I8 ? NARROW : WIDE;
      }
    }
    return null;
  }

  /** Returns the schema of a part of a table, from which {@link #of} still tells the packing. */
  public static Schema carry(Schema whole, Schema part) {
    Packing packing = of(whole);
    return packing == null || packing == of(part) || Unpacking.of(packing, part).isEmpty()
        ? part
        : part.with(FACT, packing);
  }
}
