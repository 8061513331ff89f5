package dev.crimp.cli.internal.bench;

import dev.crimp.Mode;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.check.Discard;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.TableSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.UnaryOperator;

/** A whole {@code .crimp} file in memory, checksums and the spelling of text included. */
public final class CrimpContender implements Contender {
  private final Workload workload;
  private final Mode mode;
  private final int threads;
  private final UnaryOperator<TableSource> losses;
  private final Buffer file = new Buffer();

  private static final class Buffer extends ByteArrayOutputStream {
    ContainerFile open() {
      return ContainerFile.of(buf, 0, count);
    }
  }

  public CrimpContender(
      Workload workload, Mode mode, int threads, UnaryOperator<TableSource> losses) {
    this.workload = workload;
    this.mode = mode;
    this.threads = threads;
    this.losses = losses;
  }

  @Override
  public String mode() {
    return Arguments.name(mode);
  }

  @Override
  public long encode() throws IOException {
    file.reset();
    TableSource source = losses.apply(workload.source());
    Pipeline.run(source, new ContainerWriter(source.schema(), mode, file), threads);
    return file.size();
  }

  @Override
  public void decode() throws IOException {
    Pipeline.run(file.open().source(), new Discard(), threads);
  }

  @Override
  public void check() throws IOException {
    workload.check(file.open().source());
  }
}
