package dev.crimp.cli.internal.kind;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.cascaded.Cascaded;
import dev.crimp.cascaded.Scheme;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.internal.table.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** nvCOMP's Cascaded. */
final class CascadedAdapter extends ArrayAdapter {
  @Override
  Header header(byte[] packed) {
    return new Header(
        Cascaded.type(packed),
        Cascaded.count(packed),
        "cascaded " + Cascaded.scheme(packed),
        Cascaded.surplusBytes(packed));
  }

  @Override
  void decode(byte[] packed, int length, Object array) {
    if (array instanceof long[] longs) {
      Cascaded.decompress(packed, 0, length, longs, 0);
    } else if (array instanceof int[] ints) {
      Cascaded.decompress(packed, 0, length, ints, 0);
    } else if (array instanceof short[] shorts) {
      Cascaded.decompress(packed, 0, length, shorts, 0);
    } else {
      Cascaded.decompress(packed, 0, length, (byte[]) array, 0);
    }
  }

  @Override
  ValueType storedType(Field field, Arguments args) {
    ValueType told = args.type();
    ValueType type = told != null ? told : field.type().valueType();
    if (!type.isInteger()) {
      throw new CrimpException(
          "column '" + field.name() + "' is " + type + ", and Cascaded holds only integers");
    }
    return type;
  }

  @Override
  int maxSize(ValueType type, int count) {
    return Cascaded.maxCompressedSize(type, count);
  }

  @Override
  Encoder encoder(ValueType type, Arguments args) {
    Scheme scheme = scheme(args);
    return (array, count, buffer) ->
        switch (type.bytes()) {
          case Long.BYTES -> Cascaded.compress((long[]) array, 0, count, type, scheme, buffer, 0);
          case Integer.BYTES -> Cascaded.compress((int[]) array, 0, count, type, scheme, buffer, 0);
          case Short.BYTES -> Cascaded.compress((short[]) array, 0, count, type, scheme, buffer, 0);
          default -> Cascaded.compress((byte[]) array, 0, count, type, scheme, buffer, 0);
        };
  }

  @Override
  public List<Flag> ownFlags() {
    return List.of(Flag.SCHEME);
  }

  @Override
  public void checkOptions(Arguments args) {
    scheme(args);
  }

  private static @Nullable Scheme scheme(Arguments args) {
    String text = args.text(Flag.SCHEME);
    if (text == null) {
      return null;
    } else if (!text.matches("\\d{1,9},\\d{1,9},[01]")) {
      throw args.invalid(Flag.SCHEME, "three numbers such as 2,1,1, the last 0 or 1");
    }
    String[] parts = text.split(",", -1);
    try {
      return new Scheme(
          Integer.parseInt(parts[0]), Integer.parseInt(parts[1]), parts[2].equals("1"));
    } catch (IllegalArgumentException e) {
      throw Failure.usage(Flag.SCHEME + ": " + e.getMessage());
    }
  }
}
