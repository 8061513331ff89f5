package dev.crimp.internal.arrays;

import dev.crimp.ValueType;
import dev.crimp.bp128.Bp128;
import dev.crimp.internal.bp128.Layout;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.table.Field;

/** packsimd's BP128. Any column whose values are all in the range of u32 can be written. */
public final class Bp128Kind extends WholeArrayKind {
  public Bp128Kind() {
    super("bp128");
  }

  @Override
  Header header(byte[] packed) {
    int count = Bp128.count(packed);
    return new Header(ValueType.U32, count, "bp128", Layout.surplusBytes(packed, count));
  }

  @Override
  void decode(byte[] packed, int length, Object array) {
    Bp128.decompress(packed, 0, length, (int[]) array, 0);
  }

  @Override
  ValueType storedType(Field field, Settings settings) {
    return ValueType.U32;
  }

  @Override
  int maxSize(ValueType type, int count) {
    return Bp128.maxCompressedSize(count);
  }

  @Override
  Encoder encoder(ValueType type, Settings settings) {
    return (array, count, buffer) -> Bp128.compress((int[]) array, 0, count, buffer, 0);
  }
}
