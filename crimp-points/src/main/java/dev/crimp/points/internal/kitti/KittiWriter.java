package dev.crimp.points.internal.kitti;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.FloatCast;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.file.CloudRestorer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the columns of any table that have the names or the roles of a scan's floats. */
public final class KittiWriter implements TableSink<CloudRestorer.Piece> {
  private static final int ABSENT = Role.ABSENT;

  private final int[] sources;
  private final FloatCast<CloudRestorer.Piece> floats;
  private final List<String> notes = new ArrayList<>();

  /** With no names, a table that is a nuScenes scan, or is named as one, keeps its ring. */
  public KittiWriter(Schema schema, String fileName, List<String> given, OutputStream out)
      throws IOException {
    List<String> columns = schema.fields().stream().map(Field::name).toList();
    boolean rings = columns.equals(KittiFile.NUSCENES) || KittiFile.hasNuScenesName(fileName);
    List<String> names = !given.isEmpty() ? given : rings ? KittiFile.NUSCENES : KittiFile.KITTI;
    List<String> leftOut = new ArrayList<>(columns);
    sources = new int[names.size()];
    for (int i = 0; i < sources.length; i++) {
      String name = names.get(i);
      Role role = Role.named(name);
      sources[i] =
          IntStream.range(0, columns.size())
              .filter(column -> columns.get(column).equalsIgnoreCase(name))
              .findFirst()
              .orElse(role == null ? ABSENT : role.in(schema.fields()));
      if (sources[i] != ABSENT) {
        PointRecords.packed(List.of(schema.fields().get(sources[i])));
        leftOut.remove(columns.get(sources[i]));
      } else if (role == Role.X || role == Role.Y || role == Role.Z) {
        throw new CrimpException(
            "no column is named '"
                + name
                + "'; "
                + Scope.option("fields")
                + " names those to write");
      } else {
        notes.add("no column is named '" + name + "', so that field is 0");
      }
    }
    if (!leftOut.isEmpty()) {
      notes.add(
          "the output leaves out "
              + String.join(", ", leftOut)
              + "; "
              + Scope.option("fields")
              + " can name them");
    }
    Schema scan = KittiFile.records(names).schema(Origin.NONE, Facts.NONE);
    floats = new FloatCast<>(scan.fields(), KittiFile.restorer(scan, out));
  }

  @Override
  public CloudRestorer.Piece prepare(Batch batch) {
    List<Column> columns = new ArrayList<>();
    for (int source : sources) {
      columns.add(
          source == ABSENT
              ? Column.of(ColumnType.of(ValueType.F32), batch.rows(), new long[batch.rows()], null)
              : batch.columns().get(source));
    }
    return floats.prepare(new Batch(batch.rows(), columns));
  }

  @Override
  public void write(CloudRestorer.Piece piece) throws IOException {
    floats.write(piece);
  }

  @Override
  public void finish() throws IOException {
    floats.finish();
  }

  @Override
  public void close() throws IOException {
    floats.close();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(notes.stream(), floats.warnings().stream()).toList();
  }
}
