package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.cloudini.RoundingLog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;

/** Writes a bag as a {@code .crimp} file, in which each cloud is a {@code .crimp} file too. */
public final class BagPacker implements TableSink<ContainerWriter.Encoded> {
  /** Smaller messages gain more from what they share with their neighbours. */
  private static final int WORTH_PACKING = 1 << 10;

  private final ContainerWriter container;
  private final Mode mode;
  private final UnaryOperator<TableSource> rounding;
  private final KeptClouds kept;
  private final RoundingLog log;

  /** Each cloud goes through {@code rounding} before it is coded, and {@code log} is told. */
  public BagPacker(
      Schema schema,
      Mode mode,
      UnaryOperator<TableSource> rounding,
      RoundingLog log,
      KeptClouds kept,
      OutputStream out) {
    this.container = new ContainerWriter(schema, mode, out);
    this.mode = mode;
    this.rounding = rounding;
    this.log = log;
    this.kept = kept;
  }

  @Override
  public ContainerWriter.Encoded prepare(Batch batch) {
    return container.prepare(BagBatch.of(new BagBatch(batch).map(this::pack)));
  }

  private BagRow pack(BagRow row) {
    if (row.payload() != BagRow.Payload.CLOUD || row.size() < WORTH_PACKING) {
      return row;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try {
      TableSource cloud = rounding.apply(MessageSource.of(row.entry().data()));
      Pipeline.run(cloud, new ContainerWriter(cloud.schema(), mode, packed), 1);
      if (packed.size() >= row.size()) {
        return row;
      }
      log.add(Resolutions.recorded(cloud.schema()).byField().keySet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (CrimpException e) {
      kept.add(e);
      return row;
    }
    return new BagRow(
        row.entry().withData(packed.toByteArray()), BagRow.Payload.PACKED_CLOUD, row.size());
  }

  @Override
  public void write(ContainerWriter.Encoded prepared) throws IOException {
    container.write(prepared);
  }

  @Override
  public void finish() throws IOException {
    container.finish();
  }
}
