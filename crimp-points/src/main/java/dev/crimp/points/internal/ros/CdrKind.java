package dev.crimp.points.internal.ros;

import dev.crimp.internal.io.Source;
import dev.crimp.internal.role.Convention;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.file.CloudKind;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** One message: a PointCloud2 of ROS 1 or 2, or a CompressedPointCloud2 that holds Cloudini. */
public final class CdrKind extends CloudKind {
  public CdrKind() {
    super(MessageSource.KIND, Set.of(Trait.MAY_BE_COMPRESSED));
  }

  @Override
  public boolean matches(byte[] head) {
    return CloudMessage.matches(head);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    MessageSource cloud = MessageSource.of(CloudMessage.read(input.stream()));
    return new Table(cloud, describe(cloud));
  }

  static String describe(MessageSource cloud) {
    return MessageSource.wasCompressed(cloud.schema())
        ? "a CompressedPointCloud2 message, in Cloudini"
        : "a PointCloud2 message" + (MessageSource.wasRos1(cloud.schema()) ? " of ROS 1" : "");
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    return MessageWriter.of(schema, to.stream()::write);
  }

  @Override
  public Convention convention() {
    return Convention.ofPoints(Convention.Colouring.PACKED);
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return MessageRestorer.of(schema, out::write);
  }

  @Override
  public boolean isWrittenAnew(Schema schema, boolean stored) {
    return !stored && MessageSource.wasCompressed(schema);
  }

  @Override
  public PointLayout paddedLayout(Schema schema) {
    return MessageSource.layout(schema);
  }

  @Override
  public Carried carryHeader(Table whole, TableSource part, Kind target) {
    Schema schema = whole.schema();
    return new Carried(
        part, is(schema.origin().kind()) ? MessageSource.extras(schema) : List.of(), false);
  }

  @Override
  public boolean holdsValues(Schema schema, byte[] sideData) {
    return MessageSource.hidesPoints(schema, sideData);
  }
}
