package dev.crimp.points.internal.cldn;

import dev.crimp.cloudini.CloudiniDecoder;
import dev.crimp.cloudini.CloudiniEncoder;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Contender;
import dev.crimp.internal.spi.Workload;
import dev.crimp.points.internal.cloudini.CloudiniSource;
import dev.crimp.points.internal.cloudini.GatheredCloud;
import java.io.IOException;
import java.util.Locale;

/** One Cloudini stream in memory, from and to packed points, as a live sensor would use it. */
final class CloudiniContender implements Contender {
  private final Workload workload;
  private final GatheredCloud cloud;
  private final CloudiniOptions options;
  private final CloudiniEncoder encoder;
  private final CloudiniDecoder decoder;
  private final byte[] stream;
  private final byte[] points;
  private int size;

  /** Makes one trip, so that a cloud which the format cannot hold is refused here. */
  CloudiniContender(
      Workload workload, GatheredCloud cloud, CloudiniOptions options, Resolutions resolutions) {
    this.workload = workload;
    this.cloud = cloud;
    this.options = options;
    encoder = cloud.encoder(options, resolutions, Scope.current().threads());
    decoder = new CloudiniDecoder(Scope.current().threads());
    stream = new byte[encoder.maxCompressedSize(cloud.count())];
    size = cloud.encode(encoder, stream);
    points = decoder.decode(stream, 0, size);
  }

  @Override
  public String mode() {
    return options.compression().name().toLowerCase(Locale.ROOT);
  }

  @Override
  public long encode() {
    size = cloud.encode(encoder, stream);
    return size;
  }

  @Override
  public void decode() {
    decoder.decode(stream, 0, size, points, 0);
  }

  @Override
  public void check() throws IOException {
    workload.check(new CloudiniSource(stream, size, 1));
  }
}
