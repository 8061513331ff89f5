package dev.crimp.points.internal.ply;

import dev.crimp.internal.io.Source;
import dev.crimp.internal.role.Convention;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import dev.crimp.points.PointData;
import dev.crimp.points.internal.file.CloudKind;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Polygon files, whose vertices are the points. */
public final class PlyKind extends CloudKind {
  public PlyKind() {
    super(PlyFile.KIND, Set.of());
  }

  @Override
  public boolean matches(byte[] head) {
    return PlyFile.matches(head);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    return table(PlyFile.open(input.stream()));
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    PlyFormat format = data(to.settings(), PlyFormat.values(), PlyFormat.BINARY_LITTLE_ENDIAN);
    return typed(schema, to.settings(), cast -> PlyFile.writer(cast, format, to.stream()));
  }

  @Override
  public Convention convention() {
    return Convention.ofPoints(Convention.Colouring.BYTES);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(PointData.OPTION, Option.TYPE);
  }

  @Override
  public Carried carryHeader(Table whole, TableSource part, Kind target) {
    return carryComments(PlyFile.COMMENTS, whole, part, target);
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return PlyFile.restorer(schema, out);
  }
}
