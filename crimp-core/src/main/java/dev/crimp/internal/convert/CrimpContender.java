package dev.crimp.internal.convert;

import dev.crimp.Mode;
import dev.crimp.internal.compare.Discard;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Contender;
import dev.crimp.internal.spi.Workload;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.transform.Losses;
import dev.crimp.table.Loss;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Locale;

/** A whole {@code .crimp} file in memory, checksums and the spelling of text included. */
final class CrimpContender implements Contender {
  private final Workload workload;
  private final Mode mode;
  private final int threads = Scope.current().threads();
  private final Loss loss;
  private final Buffer file = new Buffer();

  private static final class Buffer extends ByteArrayOutputStream {
    ContainerFile open() {
      return ContainerFile.of(buf, 0, count);
    }
  }

  CrimpContender(Workload workload, Mode mode, Loss loss) {
    this.workload = workload;
    this.mode = mode;
    this.loss = loss;
  }

  @Override
  public String mode() {
    return mode.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public long encode() throws IOException {
    file.reset();
    TableSource source = Losses.apply(workload.source(), loss);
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
