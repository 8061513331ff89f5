package dev.crimp.points.internal.ply;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Field;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.file.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the header of a PLY file says. */
record PlyHeader(PlyFormat format, List<Element> elements) {
  static final String VERTEX = "vertex";

  private static final Map<ValueType, List<String>> TYPE_NAMES =
      Map.of(
          ValueType.I8, List.of("char", "int8"),
          ValueType.U8, List.of("uchar", "uint8", "bool"),
          ValueType.I16, List.of("short", "int16"),
          ValueType.U16, List.of("ushort", "uint16"),
          ValueType.I32, List.of("int", "int32"),
          ValueType.U32, List.of("uint", "uint32"),
          ValueType.I64, List.of("int64"),
          ValueType.U64, List.of("uint64"),
          ValueType.F32, List.of("float", "float32"),
          ValueType.F64, List.of("double", "float64"));

  /** One value of an item, or a list of them that starts with its length. */
  record Property(String name, ValueType type, @Nullable ValueType lengthType) {}

  /** A number of items that have the same properties. */
  record Element(String name, long count, List<Property> properties) {}

  /** Reads up to the end of the end_header line. */
  static PlyHeader read(LineReader lines) throws IOException {
    if (!"ply".equalsIgnoreCase(lines.next())) {
      throw lines.fault("a PLY file starts with the line \"ply\"");
    }
    PlyFormat format = null;
    List<Element> elements = new ArrayList<>();
    for (String line = lines.next(); !"end_header".equals(line); line = lines.next()) {
      if (line == null) {
        throw lines.fault("the PLY header is cut short: it has no end_header line");
      }
      List<String> words = LineReader.words(line);
      String key = words.get(0);
      if (key.equals("format") && words.size() > 1) {
        format = format(words.get(1), lines);
      } else if (key.equals("element") && words.size() == 3) {
        long count = lines.count(words.get(2), "the element's count", Long.MAX_VALUE - 1);
        elements.add(new Element(words.get(1), count, new ArrayList<>()));
      } else if (key.equals("property") && words.size() > 2 && !elements.isEmpty()) {
        elements.get(elements.size() - 1).properties().add(property(words, lines));
      } else if (key.equals("element") || key.equals("property")) {
        throw lines.fault(LineReader.quoted(line) + " is incomplete or out of place");
      }
    }
    if (format == null) {
      throw lines.fault("the PLY header has no format line");
    }
    return new PlyHeader(format, elements);
  }

  private static PlyFormat format(String word, LineReader lines) {
    for (PlyFormat format : PlyFormat.values()) {
      if (format.name().equalsIgnoreCase(word)) {
        return format;
      }
    }
    throw lines.fault("PLY has no format " + LineReader.quoted(word));
  }

  private static Property property(List<String> words, LineReader lines) {
    if (!words.get(1).equals("list")) {
      String name = String.join(" ", words.subList(2, words.size()));
      return new Property(name, type(words.get(1), lines), null);
    } else if (words.size() < 5 || !type(words.get(2), lines).isInteger()) {
      throw lines.fault("a list needs an integer type for its length, a type and a name");
    }
    return new Property(words.get(4), type(words.get(3), lines), type(words.get(2), lines));
  }

  private static ValueType type(String word, LineReader lines) {
    for (Map.Entry<ValueType, List<String>> type : TYPE_NAMES.entrySet()) {
      if (type.getValue().contains(word)) {
        return type.getKey();
      }
    }
    throw lines.fault("PLY has no type " + LineReader.quoted(word));
  }

  /** Returns the header of a file that has only vertices. */
  static String text(PlyFormat format, PointLayout layout, long points) {
    StringBuilder text = new StringBuilder("ply\nformat " + format + " 1.0\n");
    text.append("element " + VERTEX + " " + points + "\n");
    for (PointField field : layout.fields()) {
      String type = Objects.requireNonNull(TYPE_NAMES.get(field.type())).get(0);
      text.append("property " + type + " " + field.name() + "\n");
    }
    return text.append("end_header\n").toString();
  }

  boolean isBigEndian() {
    return format == PlyFormat.BINARY_BIG_ENDIAN;
  }

  /** Returns the index of the element whose items are the points. */
  int vertexIndex() {
    for (int i = 0; i < elements.size(); i++) {
      if (elements.get(i).name().equalsIgnoreCase(VERTEX)) {
        return i;
      }
    }
    throw new CrimpException(
        "the file has no vertex element; " + Scope.option("from bytes") + " keeps it as it is");
  }

  PointRecords records() {
    List<Field> fields = new ArrayList<>();
    for (Property property : elements.get(vertexIndex()).properties()) {
      if (property.lengthType() != null) {
        throw new CrimpException(
            "the vertex property "
                + LineReader.quoted(property.name())
                + " is a list, which a point cannot hold; "
                + Scope.option("from bytes")
                + " keeps the file as it is");
      }
      fields.add(new Field(property.name(), ColumnType.of(property.type())));
    }
    return new PointRecords(PointRecords.packed(fields), isBigEndian());
  }
}
