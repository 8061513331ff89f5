package dev.crimp.tables.internal.raw;

import dev.crimp.ValueType;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Family;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Little-endian values with no header. */
public final class RawKind extends Kind implements Writer, Restorer {
  public RawKind() {
    super(Kinds.RAW, Set.of(Trait.NAMELESS, Trait.HEADLESS, Trait.IN_PIECES));
  }

  /** A type says that a file is raw, unless its name says more. */
  @Override
  public boolean claims(Clues clues) {
    Kind byName = clues.byName();
    boolean typed = clues.settings().has(Option.TYPE) && !clues.settings().has(Option.FIELDS);
    return super.claims(clues) || (typed && (byName == null || byName.has(Trait.COMMON_EXTENSION)));
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(Option.TYPE);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    ValueType type = settings.get(Option.TYPE);
    if (type == null || !(type.isInteger() || type.isFloat())) {
      throw new OptionException(
          input.name()
              + ": raw values need "
              + Scope.option("type")
              + ", one of i8 i16 i32 i64 u8 u16 u32 u64 f16 f32 f64");
    }
    return new Table(new RawSource(input.stream(), type), "");
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    ValueType type = to.settings().get(Option.TYPE);
    Family family = Kinds.familyOf(schema);
    TableSink<?> padded =
        family == null || type != null ? null : family.paddedRecords(schema, to.stream());
    return padded != null
        ? padded
        : new RawWriter(family == null ? schema : family.asRecords(schema), type, to.stream());
  }

  @Override
  public List<Option<?>> writeOptions() {
    return readOptions();
  }

  @Override
  public Form form() {
    return Form.STORED;
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return new RawWriter(schema, null, out);
  }
}
