package dev.crimp.internal.arrays;

import dev.crimp.ValueType;
import dev.crimp.internal.qco.QcoFile;
import dev.crimp.internal.qco.QcoWriter;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.table.Field;
import dev.crimp.io.Option;
import dev.crimp.qco.QcoOptions;
import java.util.List;

/** q_compress, in either layout. */
public final class QcoKind extends WholeArrayKind {
  public QcoKind() {
    super("qco");
  }

  @Override
  public boolean matches(byte[] head) {
    return QcoFile.matches(head);
  }

  @Override
  Header header(byte[] packed) {
    QcoFile file = QcoFile.open(packed, 0, packed.length);
    file.checkRoom();
    return new Header(file.type(), file.count(), file.describe(), file.surplusBytes());
  }

  @Override
  void decode(byte[] packed, int length, Object array) {
    QcoFile.open(packed, 0, length).read(array, 0);
  }

  @Override
  ValueType storedType(Field field, Settings settings) {
    ValueType told = settings.get(Option.TYPE);
    ValueType type = told != null ? told : Slot.natural(field).stored();
    return switch (type) {
      case I8 -> ValueType.I16;
      case U8, BOOL -> ValueType.U16;
      case F16 -> ValueType.F32;
      default -> type;
    };
  }

  @Override
  int maxSize(ValueType type, int count) {
    return QcoWriter.maxSize(type, count);
  }

  @Override
  Encoder encoder(ValueType type, Settings settings) {
    QcoOptions options = options(settings);
    return (array, count, buffer) -> new QcoWriter(type, array, 0, count).write(options, buffer, 0);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(Option.LEVEL, Option.FORMAT_VERSION, Option.TYPE);
  }

  @Override
  public void check(Settings settings) {
    options(settings);
  }

  private static QcoOptions options(Settings settings) {
    Integer version = settings.get(Option.FORMAT_VERSION);
    if (version != null && version != 2021) {
      throw settings.invalid(Option.FORMAT_VERSION, "2021 for the first layout of qco");
    }
    QcoOptions usual = version == null ? QcoOptions.DEFAULT : QcoOptions.DEFAULT_2021;
    return usual.withLevel(
        settings.number(Option.LEVEL, 0, usual.layout().maxLevel(), usual.level()));
  }
}
