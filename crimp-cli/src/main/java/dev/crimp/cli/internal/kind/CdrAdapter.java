package dev.crimp.cli.internal.kind;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.ros.CloudMessage;
import dev.crimp.points.internal.ros.MessageRestorer;
import dev.crimp.points.internal.ros.MessageSource;
import dev.crimp.points.internal.ros.MessageWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;

/** One ROS 2 message: a PointCloud2, or a CompressedPointCloud2 that holds Cloudini. */
final class CdrAdapter implements Adapter {
  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
    return table(CloudMessage.read(input.stream()), List.of());
  }

  /** Opens a message; {@code warnings} tell what else its input holds. */
  static Table table(byte[] message, List<String> warnings) {
    MessageSource cloud = MessageSource.of(message);
    boolean compressed = MessageSource.wasCompressed(cloud.schema());
    return new Table(
        new SourceView(cloud) {
          @Override
          public List<String> warnings() {
            return warnings;
          }
        },
        compressed ? "a CompressedPointCloud2 message, in Cloudini" : "a PointCloud2 message");
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) {
    return MessageWriter.of(schema, output.stream()::write);
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) {
    return MessageRestorer.of(schema, out::write);
  }

  @Override
  public PointLayout paddedLayout(Schema schema) {
    return MessageSource.layout(schema);
  }

  @Override
  public List<String> headerLosses(Schema schema) {
    return MessageSource.extras(schema);
  }

  @Override
  public boolean holdsValues(Schema schema, byte[] residue) {
    return MessageSource.hidesPoints(schema, residue);
  }
}
