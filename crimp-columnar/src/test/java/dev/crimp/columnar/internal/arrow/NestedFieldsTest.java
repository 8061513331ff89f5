package dev.crimp.columnar.internal.arrow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.Rows;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.TypeTree;
import java.util.List;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import org.junit.jupiter.api.Test;

class NestedFieldsTest {
  private static final ColumnType I32 = ColumnType.of(ValueType.I32);

  private static int field(FlatBufferBuilder out, String name, int... children) {
    byte code = children.length == 0 ? Type.Int : children.length == 1 ? Type.List : Type.Struct_;
    int type = new ArrowType(I32, code, 0).write(List.of(), out);
    return Field.createField(
        out, out.createString(name), true, code, type, 0, out.createVectorOfTables(children), 0);
  }

  private static ByteWriter stream(FlatBufferBuilder out, int... fields) {
    int schema = Schema.createSchema(out, (short) 0, out.createVectorOfTables(fields), 0, 0);
    ByteWriter stream = new ByteWriter();
    stream.bytes(Messages.frame(out, MessageHeader.Schema, schema, 0, List.of()));
    return stream;
  }

  @Test
  void theDeepestListsFitOnTheStack() throws Exception {
    Column column = Column.of(I32, 1, new long[] {9}, null);
    for (int depth = 0; depth < 1000; depth++) {
      column =
          Column.nested(ColumnType.list(column.type()), 1, new long[] {1}, null, List.of(column));
    }
    var fields = List.of(new dev.crimp.internal.table.Field("a", column.type()));
    var schema = new dev.crimp.internal.table.Schema(DataKind.TABLE, fields, Origin.NONE);
    byte[] file = new Rows(schema, List.of(new Batch(1, List.of(column)))).toArrow(true);

    List<Column> nodes = TypeTree.nodes(Rows.read(file).batches().get(0).columns());
    assertThat(nodes.get(1000).values()).startsWith(9);
  }

  @Test
  void aSchemaThatSharesItsPartsCannotTakeForever() {
    FlatBufferBuilder out = new FlatBufferBuilder();
    int field = field(out, "leaf");
    for (int depth = 0; depth < 60; depth++) {
      field = field(out, "twice", field, field);
    }
    byte[] stream = stream(out, field).toArray();
    assertThatThrownBy(() -> Rows.read(stream)).hasMessageContaining("too often");
  }
}
