package dev.crimp.internal.arrays;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.cascaded.Cascaded;
import dev.crimp.cascaded.Scheme;
import dev.crimp.internal.cascaded.Framing;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.table.Field;
import dev.crimp.io.Option;
import java.util.List;

/** nvCOMP's Cascaded. */
public final class CascadedKind extends WholeArrayKind {
  public CascadedKind() {
    super("cascaded", "casc");
  }

  @Override
  Header header(byte[] packed) {
    ValueType type = Cascaded.type(packed);
    return new Header(
        type,
        Cascaded.count(packed),
        "cascaded " + Cascaded.scheme(packed),
        Framing.surplusBytes(packed, type.bytes()));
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
  ValueType storedType(Field field, Settings settings) {
    ValueType told = settings.get(Option.TYPE);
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
  Encoder encoder(ValueType type, Settings settings) {
    Scheme scheme = settings.get(Scheme.OPTION);
    return (array, count, buffer) ->
        switch (type.bytes()) {
          case Long.BYTES -> Cascaded.compress((long[]) array, 0, count, type, scheme, buffer, 0);
          case Integer.BYTES -> Cascaded.compress((int[]) array, 0, count, type, scheme, buffer, 0);
          case Short.BYTES -> Cascaded.compress((short[]) array, 0, count, type, scheme, buffer, 0);
          default -> Cascaded.compress((byte[]) array, 0, count, type, scheme, buffer, 0);
        };
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(Scheme.OPTION, Option.TYPE);
  }
}
