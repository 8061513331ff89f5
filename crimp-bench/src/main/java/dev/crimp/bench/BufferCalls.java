package dev.crimp.bench;

import dev.crimp.Crimp;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.bp128.Bp128;
import dev.crimp.bp128.Bp128Reader;
import dev.crimp.cascaded.Cascaded;
import dev.crimp.cascaded.Scheme;
import dev.crimp.cloudini.CloudiniDecoder;
import dev.crimp.cloudini.CloudiniEncoder;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.internal.table.Values;
import dev.crimp.pco.Pco;
import dev.crimp.qco.Qco;
import dev.crimp.qco.QcoOptions;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The public calls that work on the caller's buffers, set up for {@link Allocations}. */
final class BufferCalls {
  private static final int PIECE = 1500;

  private final Map<String, Runnable> calls = new LinkedHashMap<>();
  private final Predicate<String> wanted;

  private BufferCalls(Predicate<String> wanted) {
    this.wanted = wanted;
  }

  static void add(NumberArray column, Allocations allocations, Predicate<String> wanted) {
    List<NumberArray> forms = new ArrayList<>(List.of(column));
    if (column.type() == ValueType.I32) {
      // Corpora rarely hold the narrow types, which have calls of their own.
      forms.add(column.narrowed(ValueType.I16));
      forms.add(column.narrowed(ValueType.I8));
    }
    for (NumberArray form : forms) {
      add(
          form.file() + " as " + lowerCase(form.type()),
          new BufferCalls(wanted).arrays(form, form.count()),
          new BufferCalls(wanted).arrays(form, Math.min(PIECE, form.count())),
          allocations);
    }
  }

  static void add(Cloud cloud, Allocations allocations, Predicate<String> wanted) {
    add(
        cloud.file(),
        new BufferCalls(wanted).cloudini(cloud, cloud.count()),
        new BufferCalls(wanted).cloudini(cloud, Math.min(PIECE, cloud.count())),
        allocations);
  }

  private static void add(String file, BufferCalls whole, BufferCalls piece, Allocations counts) {
    whole.calls.forEach(
        (name, call) ->
            counts.add(name, file, call, Objects.requireNonNull(piece.calls.get(name))));
  }

  private BufferCalls arrays(NumberArray column, int count) {
    ValueType type = column.type();
    Object values = column.javaArray();
    Object back = Values.newArray(type, count);
    List<Object> typed = type.isInteger() ? List.of(type) : List.of();
    for (Mode mode : Mode.values()) {
      pair(lowerCase(mode), Crimp.class, values, count, back, List.of(), mode);
    }
    if (type == ValueType.I32) {
      pair("bp128", Bp128.class, values, count, back, List.of());
      if (wanted.test("bp128")) {
        Bp128Reader reader = Bp128.reader(Bp128.compress((int[]) values));
        calls.put("Bp128Reader.get", () -> reader.get(0, count, (int[]) back, 0));
      }
    }
    if (type.isInteger()) {
      pair("cascaded", Cascaded.class, values, count, back, typed, Scheme.NVCOMP_DEFAULT);
      pair("cascaded-auto", Cascaded.class, values, count, back, typed, (Object) null);
    }
    pair("pco", Pco.class, values, count, back, typed, Pco.DEFAULT_LEVEL);
    if (type.bytes() > 1) {
      pair("qco", Qco.class, values, count, back, typed, QcoOptions.DEFAULT);
    }
    if (type.bytes() > 2) {
      pair("qco-2021", Qco.class, values, count, back, typed, QcoOptions.DEFAULT_2021);
    }
    return this;
  }

  /** Adds the {@code compress} and {@code decompress} of a class that suit the array's type. */
  private void pair(
      String codec,
      Class<?> owner,
      Object values,
      int count,
      Object back,
      List<Object> type,
      @Nullable Object... options) {
    if (wanted.test(codec)) {
      byte[] packed = new byte[10 * count + (1 << 17)];
      List<@Nullable Object> arguments = new ArrayList<>(List.of(values, 0, count));
      arguments.addAll(type);
      arguments.addAll(Arrays.asList(options));
      arguments.addAll(List.of(packed, 0));
      IntSupplier compress = bind(owner, "compress", arguments);
      IntSupplier decompress =
          bind(owner, "decompress", Arrays.asList(packed, 0, compress.getAsInt(), back, 0));
      String name = owner.getSimpleName();
      String variant = codec.equalsIgnoreCase(name) ? "" : ", " + codec;
      calls.put(name + ".compress" + variant, withoutResult(compress));
      calls.put(name + ".decompress" + variant, withoutResult(decompress));
    }
  }

  private static Runnable withoutResult(IntSupplier call) {
    return () -> {
      int unused = call.getAsInt();
    };
  }

  /** A bound handle picks the overload for any array type and, unlike reflection, boxes nothing. */
  private static IntSupplier bind(Class<?> owner, String name, List<@Nullable Object> arguments) {
    List<Class<?>> types = new ArrayList<>();
    arguments.forEach(argument -> types.add(argument == null ? Scheme.class : argument.getClass()));
    MethodHandle handle;
    try {
      MethodType type = MethodType.methodType(int.class, types).unwrap();
      handle = MethodHandles.publicLookup().findStatic(owner, name, type);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    MethodHandle bound = MethodHandles.insertArguments(handle, 0, arguments.toArray());
    return () -> {
      try {
        return (int) bound.invokeExact();
      } catch (Throwable e) {
        throw new IllegalStateException(owner.getSimpleName() + "." + name + " failed", e);
      }
    };
  }

  private BufferCalls cloudini(Cloud cloud, int count) {
    for (CloudiniOptions.Compression stage : CloudiniOptions.Compression.values()) {
      if (wanted.test("cloudini-" + lowerCase(stage))) {
        CloudiniEncoder encoder = CloudCodecs.encoder(cloud, stage);
        CloudiniDecoder decoder = new CloudiniDecoder();
        byte[] packed = new byte[encoder.maxCompressedSize(count)];
        byte[] back = new byte[count * cloud.records().layout().pointStep()];
        int size = encoder.encode(cloud.points(), 0, count, 1, packed, 0);
        calls.put(
            "CloudiniEncoder.encode, " + lowerCase(stage),
            () -> encoder.encode(cloud.points(), 0, count, 1, packed, 0));
        calls.put(
            "CloudiniDecoder.decode, " + lowerCase(stage),
            () -> decoder.decode(packed, 0, size, back, 0));
      }
    }
    return this;
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
