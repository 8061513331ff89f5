package dev.crimp.points.internal.cldn;

import dev.crimp.WriteOptions;
import dev.crimp.cloudini.Cloudini;
import dev.crimp.cloudini.CloudiniEncoder;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Contender;
import dev.crimp.internal.spi.Family;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Timed;
import dev.crimp.internal.spi.Workload;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sinks;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.transform.Losses;
import dev.crimp.io.Option;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.cloudini.CloudiniSettings;
import dev.crimp.points.internal.cloudini.CloudiniSource;
import dev.crimp.points.internal.cloudini.GatheredCloud;
import dev.crimp.points.internal.cloudini.HeaderRemarks;
import dev.crimp.points.internal.cloudini.RecordedLayout;
import dev.crimp.points.internal.cloudini.RoundingLog;
import dev.crimp.points.internal.file.CloudKind;
import dev.crimp.points.internal.file.CloudRestorer;
import dev.crimp.points.internal.ros.CloudiniMessages;
import dev.crimp.points.internal.ros.MessageSource;
import dev.crimp.points.internal.ros.MessageWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One Cloudini stream, coded whole in memory. */
public final class CloudiniKind extends Kind implements Writer, Timed, Family {
  public CloudiniKind() {
    super(CloudiniSettings.KIND, Set.of(Trait.FORMAT), "cldn");
  }

  @Override
  public boolean matches(byte[] head) {
    return Cloudini.isStream(head, 0, head.length);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    byte[] stream = input.readWhole();
    CloudiniSource source = new CloudiniSource(stream, stream.length, Scope.current().threads());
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
      public List<String> remarks(Remark sort) {
        return sort == Remark.IGNORED ? remarks : List.of();
      }

      @Override
      public long rows() {
        return source.header().pointCount();
      }
    };
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    if (to.extension().equals(MessageSource.KIND)) {
      CloudiniMessages.Encoder encoder = CloudiniMessages.Encoder.of(to.options());
      return Sinks.warning(
          MessageWriter.of(
              schema, plain -> to.stream().write(CloudiniMessages.compress(plain, encoder))),
          encoder::warnings,
          encoder::idleOptions);
    }
    Resolutions resolutions = Losses.resolutions(to.options().loss());
    RoundingLog log = new RoundingLog(resolutions);
    return Sinks.warning(
        new GatheredCloud(schema, paddedLayout(schema)) {
          @Override
          public void finish() throws IOException {
            try (CloudiniEncoder encoder =
                encoder(
                    CloudiniSettings.of(to.options()), resolutions, Scope.current().threads())) {
              byte[] stream = new byte[encoder.maxCompressedSize(count())];
              to.stream().write(stream, 0, encode(encoder, stream));
              report(stream, log);
            }
          }
        },
        log::warnings,
        log::idleOptions);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(CloudiniOptions.STAGE2, Option.FORMAT_VERSION);
  }

  @Override
  public void check(Settings settings) {
    CloudiniSettings.of(settings);
  }

  @Override
  public Form form() {
    return Form.UNROUNDED;
  }

  @Override
  public List<Contender> contenders(Workload workload, WriteOptions options) {
    GatheredCloud cloud = new GatheredCloud(workload.schema(), null);
    CloudiniOptions asked = CloudiniSettings.of(options);
    for (Batch batch : workload.batches()) {
      cloud.write(cloud.prepare(batch));
    }
    List<Contender> contenders = new ArrayList<>();
    for (CloudiniOptions.Compression method :
        options.settings().containsKey(CloudiniOptions.STAGE2)
            ? List.of(asked.compression())
            : List.of(CloudiniOptions.Compression.ZSTD, CloudiniOptions.Compression.LZ4)) {
      contenders.add(
          new CloudiniContender(
              workload, cloud, asked.withCompression(method), Losses.resolutions(options.loss())));
    }
    return contenders;
  }

  @Override
  public DataKind dataKind() {
    return DataKind.POINTS;
  }

  @Override
  public @Nullable TableSink<?> paddedRecords(Schema schema, OutputStream out) throws IOException {
    PointLayout padded = paddedLayout(schema);
    return padded == null
        ? null
        : CloudRestorer.pointsOnly(new byte[0], new PointRecords(padded)::encode, out);
  }

  private static @Nullable PointLayout paddedLayout(Schema schema) throws IOException {
    Kind origin = Kinds.named(schema.origin().kind());
    return origin == null
        ? RecordedLayout.of(schema)
        : origin instanceof CloudKind cloud ? cloud.paddedLayout(schema) : null;
  }
}
