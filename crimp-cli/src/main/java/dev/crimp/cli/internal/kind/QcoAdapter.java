package dev.crimp.cli.internal.kind;

import dev.crimp.ValueType;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.internal.qco.QcoFile;
import dev.crimp.internal.qco.QcoWriter;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.table.Field;
import dev.crimp.qco.QcoOptions;
import java.util.List;

/** q_compress, in either layout. */
final class QcoAdapter extends ArrayAdapter {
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
  ValueType storedType(Field field, Arguments args) {
    ValueType told = args.type();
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
  Encoder encoder(ValueType type, Arguments args) {
    QcoOptions options = options(args);
    return (array, count, buffer) -> new QcoWriter(type, array, 0, count).write(options, buffer, 0);
  }

  @Override
  public List<Flag> ownFlags() {
    return List.of(Flag.LEVEL, Flag.FORMAT_VERSION);
  }

  @Override
  public void checkOptions(Arguments args) {
    options(args);
  }

  private static QcoOptions options(Arguments args) {
    String version = args.text(Flag.FORMAT_VERSION);
    if (version != null && !version.equals("2021")) {
      throw args.invalid(Flag.FORMAT_VERSION, "2021 for the first layout of qco");
    }
    QcoOptions usual = version == null ? QcoOptions.DEFAULT : QcoOptions.DEFAULT_2021;
    return usual.withLevel(
        (int) args.number(Flag.LEVEL, 0, usual.layout().maxLevel(), usual.level()));
  }
}
