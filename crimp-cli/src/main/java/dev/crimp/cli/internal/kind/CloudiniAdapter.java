package dev.crimp.cli.internal.kind;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.bench.CloudiniContender;
import dev.crimp.cli.internal.bench.Contender;
import dev.crimp.cli.internal.bench.Workload;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.cloudini.CloudiniEncoder;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.cloudini.CloudiniOptions.Compression;
import dev.crimp.cloudini.CloudiniOptions.Encoding;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.cloudini.CloudiniSource;
import dev.crimp.points.internal.cloudini.GatheredCloud;
import dev.crimp.points.internal.cloudini.HeaderRemarks;
import dev.crimp.points.internal.cloudini.RoundingLog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** One Cloudini stream, coded whole in memory. */
final class CloudiniAdapter implements Adapter {
  private static final int OLDEST_WRITTEN = 2;

  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
    byte[] stream = ArrayAdapter.readWhole(input);
    CloudiniSource source = new CloudiniSource(stream, stream.length, args.threads());
    List<String> remarks = HeaderRemarks.of(stream, 0, stream.length);
    CloudiniOptions options = source.header().options();
    String description =
        "version "
            + options.version()
            + ", stage one "
            + options.encoding()
            + ", stage two "
            + options.compression();
    return new Table(source, description.toLowerCase(Locale.ROOT)) {
      @Override
      List<String> ignored() {
        return remarks;
      }

      @Override
      public long rows() {
        return source.header().pointCount();
      }
    };
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) throws IOException {
    RoundingLog log = new RoundingLog(args.resolutions());
    return new GatheredCloud(schema, RawAdapter.recordLayout(schema)) {
      @Override
      public void finish() throws IOException {
        try (CloudiniEncoder encoder = encoder(options(args), args.resolutions(), args.threads())) {
          byte[] stream = new byte[encoder.maxCompressedSize(count())];
          output.stream().write(stream, 0, encode(encoder, stream));
          report(stream, log);
        }
      }

      @Override
      public List<String> warnings() {
        List<String> warnings = new ArrayList<>(super.warnings());
        warnings.addAll(log.warnings());
        return warnings;
      }
    };
  }

  @Override
  public List<Flag> ownFlags() {
    return List.of(Flag.RESOLUTION, Flag.STAGE2, Flag.FORMAT_VERSION);
  }

  @Override
  public void checkOptions(Arguments args) {
    options(args);
  }

  /** Returns what the flags ask for, but for the resolutions, which depend on the fields. */
  static CloudiniOptions options(Arguments args) {
    int latest = CloudiniOptions.DEFAULT.version();
    return CloudiniOptions.DEFAULT
        .withVersion((int) args.number(Flag.FORMAT_VERSION, OLDEST_WRITTEN, latest, latest))
        .withEncoding(args.resolutions().isEmpty() ? Encoding.LOSSLESS : Encoding.LOSSY)
        .withCompression(stageTwo(args));
  }

  private static Compression stageTwo(Arguments args) {
    String name = args.text(Flag.STAGE2);
    if (name == null) {
      return CloudiniOptions.DEFAULT.compression();
    }
    for (Compression method : Compression.values()) {
      if (method.name().equalsIgnoreCase(name)) {
        return method;
      }
    }
    throw args.invalid(Flag.STAGE2, "none, lz4 or zstd");
  }

  @Override
  public List<Contender> contenders(Workload workload, Arguments args) {
    GatheredCloud cloud = new GatheredCloud(workload.schema(), null);
    CloudiniOptions options = options(args);
    for (Batch batch : workload.batches()) {
      cloud.write(cloud.prepare(batch));
    }
    List<Contender> contenders = new ArrayList<>();
    for (Compression method :
        args.has(Flag.STAGE2)
            ? List.of(options.compression())
            : List.of(Compression.ZSTD, Compression.LZ4)) {
      contenders.add(new CloudiniContender(workload, cloud, options.withCompression(method), args));
    }
    return contenders;
  }
}
