package dev.crimp.columnar.internal.arrow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.Rows;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import java.io.IOException;
import java.util.List;
import org.apache.arrow.flatbuf.Type;
import org.junit.jupiter.api.Test;

class Date64Test {
  private static final ColumnType MILLIS = ColumnType.timestamp(3, "");
  private static final ColumnType LIST = ColumnType.list(MILLIS);
  private static final long DAY = ArrowType.MILLIS_PER_DAY;

  private static Batch row(long whole, long odd, long listed) {
    return new Batch(
        1,
        List.of(
            one(whole),
            one(odd),
            Column.nested(LIST, 1, new long[] {1}, null, List.of(one(listed)))));
  }

  private static Column one(long millis) {
    return Column.of(MILLIS, 1, new long[] {millis}, null);
  }

  @Test
  void onlyColumnsThatAreNotWholeDaysBecomeTimestampsAndAllComeBack() throws IOException {
    List<Field> fields =
        List.of(new Field("whole", MILLIS), new Field("odd", MILLIS), new Field("far", LIST));
    Shape date64 = new Shape(false, Type.Date, Long.BYTES, null, List.of(), new byte[0]);
    Layout layout =
        new Layout(
            Layout.Form.STREAM,
            Layout.Compression.NONE,
            Layout.USUAL_ROOT,
            List.of(),
            List.of(date64, date64, Shape.PLAIN, date64));
    byte[] file =
        new Rows(
                new Schema(DataKind.TABLE, fields, Origin.NONE),
                List.of(row(DAY, 0, 0), row(-DAY, DAY + 1, DAY << 31)))
            .with(layout, Layout.ARROW)
            .toArrow(true);

    Rows read = Rows.read(file);

    assertThat(read.schema().fields())
        .extracting(Field::type)
        .containsExactly(ColumnType.of(ValueType.DATE), MILLIS, LIST);
    assertThat(read.cells(0)).containsExactly("1", "-1");
    assertThat(read.cells(1)).containsExactly("0", "86400001");
    Rows back = Rows.read(read.throughCrimp().toArrow(true));
    back.assertSameAs(read);
    assertThat(Layout.of(back.schema()).shapes())
        .extracting(Shape::variant)
        .containsExactly(Type.Date, Type.Date, Type.NONE, Type.Date);
    Rows.read(read.toParquet()).assertSameAs(read);
  }
}
