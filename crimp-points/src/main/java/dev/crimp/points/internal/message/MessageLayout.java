package dev.crimp.points.internal.message;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.text.NestedConversions;
import java.util.ArrayList;
import java.util.List;

/**
 * How a topic's messages are held as a table: a log time, and then a column for each member. The
 * schema alone is enough to put the messages together again. Immutable.
 */
public final class MessageLayout {
  /** The origin of a table of messages. */
  public static final String KIND = "ros-messages";

  /** Messages that are kept whole, in one column. */
  public static final MessageLayout OPAQUE =
      of(
          ColumnType.struct(List.of("data"), List.of(ColumnType.list(ColumnType.of(ValueType.U8)))),
          Serialisation.OPAQUE,
          true);

  static final ColumnType TIME = ColumnType.of(ValueType.U64);

  /** An array of fewer bytes is rather a set of numbers than a payload. */
  private static final int LEAST_PAYLOAD = 64;

  /**
   * A member as it is held. Binary stands for an array of bytes.
   *
   * @param size the count of elements of an array, or -1 if the message states it
   */
  record Node(ColumnType type, int size, List<Node> children) {}

  private final Serialisation serialisation;
  private final Schema schema;
  private final List<Node> members = new ArrayList<>();
  private int nodes;

  /** Refuses a schema that no layout has. */
  public MessageLayout(Schema schema) {
    this.schema = schema;
    ByteReader marks = new ByteReader(schema.origin().layout());
    List<Field> fields = schema.fields();
    if (!schema.origin().kind().equals(KIND)
        || fields.isEmpty()
        || !fields.get(0).type().equals(ColumnType.of(ValueType.U64))) {
      throw damaged();
    }
    serialisation = Serialisation.BY_CODE.get(marks.count("the code of a serialisation", 2));
    for (Field field : fields.subList(1, fields.size())) {
      members.add(node(field.type(), marks));
    }
  }

  private Node node(ColumnType type, ByteReader marks) {
    nodes++;
    ValueType kind = type.valueType();
    if (kind == ValueType.BINARY) {
      return new Node(type, marks.count("the size of an array", Integer.MAX_VALUE) - 1, List.of());
    } else if (!isNumber(kind)
        && kind != ValueType.TEXT
        && kind != ValueType.LIST
        && kind != ValueType.STRUCT) {
      throw damaged();
    }
    List<Node> children = new ArrayList<>();
    for (ColumnType child : type.children()) {
      children.add(node(child, marks));
    }
    return new Node(type, type.size().orElse(-1), children);
  }

  /**
   * Returns the layout for messages of a struct.
   *
   * @param binary whether payloads are held as binary, and not as lists of numbers
   */
  public static MessageLayout of(ColumnType struct, Serialisation serialisation, boolean binary) {
    ByteWriter marks = new ByteWriter();
    marks.varint(Serialisation.BY_CODE.indexOf(serialisation));
    ColumnType held = binary ? withBinary(struct, marks) : struct;
    String time = "log_time";
    while (held.names().contains(time)) {
      time = "_" + time;
    }
    List<Field> fields = new ArrayList<>(List.of(new Field(time, ColumnType.of(ValueType.U64))));
    for (int i = 0; i < held.names().size(); i++) {
      fields.add(new Field(held.names().get(i), held.children().get(i)));
    }
    return new MessageLayout(new Schema(DataKind.TABLE, fields, new Origin(KIND, marks.toArray())));
  }

  private static ColumnType withBinary(ColumnType type, ByteWriter marks) {
    if (isPayload(type)) {
      marks.varint(type.size().orElse(-1) + 1L);
      return ColumnType.of(ValueType.BINARY);
    }
    List<ColumnType> children = new ArrayList<>();
    for (ColumnType child : type.children()) {
      children.add(withBinary(child, marks));
    }
    return type.valueType().isNested() ? NestedConversions.withChildren(type, children) : type;
  }

  /** Returns whether a type has an array of bytes that may be an image, a packet or the like. */
  public static boolean hasPayload(ColumnType type) {
    return isPayload(type) || type.children().stream().anyMatch(MessageLayout::hasPayload);
  }

  private static boolean isPayload(ColumnType type) {
    if (type.valueType() != ValueType.LIST || type.size().orElse(LEAST_PAYLOAD) < LEAST_PAYLOAD) {
      return false;
    }
    ValueType element = type.children().get(0).valueType();
    return element == ValueType.U8 || element == ValueType.I8;
  }

  static boolean isNumber(ValueType type) {
    return type.isInteger() || type.isFloat() || type == ValueType.BOOL;
  }

  static CrimpException damaged() {
    return new CrimpException("the table of a topic's messages is damaged, or needs a newer Crimp");
  }

  public Schema schema() {
    return schema;
  }

  /** Returns how many bytes of messages make a batch, each with a byte more for every node. */
  public int batchBytes() {
    return schema.fields().stream().anyMatch(field -> hasPayload(field.type())) ? 1 << 20 : 1 << 22;
  }

  public int nodes() {
    return nodes;
  }

  Serialisation serialisation() {
    return serialisation;
  }

  List<Node> members() {
    return members;
  }
}
