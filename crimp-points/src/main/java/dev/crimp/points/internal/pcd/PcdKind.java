package dev.crimp.points.internal.pcd;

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
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.file.CloudKind;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The Point Cloud Library's files. */
public final class PcdKind extends CloudKind {
  public PcdKind() {
    super(PcdFile.KIND, Set.of());
  }

  @Override
  public boolean matches(byte[] head) {
    return PcdFile.matches(head);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    return table(PcdFile.open(input.stream()));
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    PcdData data = data(to.settings(), PcdData.values(), PcdData.BINARY);
    return typed(schema, to.settings(), cast -> PcdFile.writer(cast, data, to.stream()));
  }

  @Override
  public Convention convention() {
    return Convention.ofPoints(Convention.Colouring.PACKED);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(PointData.OPTION, Option.TYPE);
  }

  @Override
  public Carried carryHeader(Table whole, TableSource part, Kind target) {
    return carryComments(PcdFile.COMMENTS, whole, part, target);
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return PcdFile.restorer(schema, out);
  }

  @Override
  public boolean restoresBytes(Schema schema) throws IOException {
    return PcdFile.restoresBytes(schema);
  }

  @Override
  public Map<String, String> metadata(Schema schema) throws IOException {
    return PcdFile.metadata(schema);
  }

  @Override
  public PointLayout paddedLayout(Schema schema) throws IOException {
    return PcdFile.layout(schema);
  }
}
