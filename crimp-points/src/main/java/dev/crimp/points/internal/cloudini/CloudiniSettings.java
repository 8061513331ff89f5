package dev.crimp.points.internal.cloudini;

import dev.crimp.WriteOptions;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.transform.Losses;
import dev.crimp.io.Option;
import java.util.Objects;

/** Turns the options of a conversion into Cloudini's own. */
public final class CloudiniSettings {
  public static final String KIND = "cloudini";

  private static final int OLDEST_WRITTEN = 2;

  private CloudiniSettings() {}

  /** Returns what is asked for, but for the resolutions, which depend on the fields. */
  public static CloudiniOptions of(WriteOptions options) {
    boolean exact = Losses.resolutions(options.loss()).isEmpty();
    return of(new Settings(options.settings()))
        .withEncoding(exact ? CloudiniOptions.Encoding.LOSSLESS : CloudiniOptions.Encoding.LOSSY);
  }

  public static CloudiniOptions of(Settings settings) {
    CloudiniOptions usual = CloudiniOptions.DEFAULT;
    int latest = usual.version();
    return usual
        .withVersion(settings.number(Option.FORMAT_VERSION, OLDEST_WRITTEN, latest, latest))
        .withCompression(
            Objects.requireNonNullElse(settings.get(CloudiniOptions.STAGE2), usual.compression()));
  }
}
