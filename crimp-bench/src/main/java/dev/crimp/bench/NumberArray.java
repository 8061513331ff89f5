package dev.crimp.bench;

import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.Values;
import dev.crimp.tables.internal.npy.NpySource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;

/** One column of a corpus, as the words of its values. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record NumberArray(String file, ValueType type, long[] words) {
  static NumberArray read(Path npy) throws IOException {
    try (InputStream in = Files.newInputStream(npy)) {
      TableSource source = NpySource.open(in, note -> {});
      long[] words = new long[0];
      for (Supplier<Batch> next = source.next(); next != null; next = source.next()) {
        Column column = next.get().columns().get(0);
        words = Arrays.copyOf(words, words.length + column.rows());
        System.arraycopy(column.values(), 0, words, words.length - column.rows(), column.rows());
      }
      return new NumberArray(
          Corpus.name(npy), source.schema().fields().get(0).type().valueType(), words);
    }
  }

  int count() {
    return words.length;
  }

  boolean fitsU32() {
    return type.isInteger() && Arrays.stream(words).allMatch(word -> word >>> 32 == 0);
  }

  NumberArray as(ValueType other) {
    return new NumberArray(file, other, words);
  }

  /** Returns the low bits of each value, as a narrower signed type. */
  NumberArray narrowed(ValueType other) {
    int dropped = Long.SIZE - other.bytes() * Byte.SIZE;
    return new NumberArray(
        file, other, Arrays.stream(words).map(w -> w << dropped >> dropped).toArray());
  }

  Object javaArray() {
    Object array = Values.newArray(type, count());
    Values.toArray(words, 0, array, 0, count());
    return array;
  }

  byte[] rawBytes() {
    byte[] bytes = new byte[count() * type.bytes()];
    Values.toBytes(type, words, 0, bytes, 0, type.bytes(), count());
    return bytes;
  }
}
