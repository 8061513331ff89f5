package dev.crimp.cloudini;

import dev.crimp.io.Option;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * How a Cloudini stream is coded. Immutable.
 *
 * @param version the wire version: 2 to 5 can be written, and 1 is only read
 * @param resolutions the step of each float field that {@link Encoding#LOSSY} rounds, by name. All
 *     other fields stay exact, and so does a float named {@code rgb} or {@code rgba}, which is
 *     packed colour. A name that the cloud lacks has no effect.
 */
public record CloudiniOptions(
    int version, Encoding encoding, Compression compression, Map<String, Float> resolutions) {
  /** The option that sets the second stage when a file is converted to Cloudini. */
  public static final Option<Compression> STAGE2 = Option.of("stage2", "cloudini");

  static final int LATEST_VERSION = 5;

  /** Version 5 with zstd. It is exact until a field is given a resolution. */
  public static final CloudiniOptions DEFAULT =
      new CloudiniOptions(LATEST_VERSION, Encoding.LOSSY, Compression.ZSTD, Map.of());

  /** Stage one, which codes each field against the previous point. */
  public enum Encoding {
    /** Fields are copied. */
    NONE,
    /** Floats that have a resolution are rounded to it; all else is exact. */
    LOSSY,
    /** Everything is exact, whatever the resolutions. */
    LOSSLESS
  }

  /** Stage two, a general compressor over the result of stage one. */
  public enum Compression {
    /** No second stage. */
    NONE,
    /** LZ4 blocks, which are the quicker. */
    LZ4,
    /** Zstandard, which is the smaller. */
    ZSTD
  }

  /** Throws {@link IllegalArgumentException} for an unknown version or an impossible resolution. */
  public CloudiniOptions {
    Objects.requireNonNull(encoding);
    Objects.requireNonNull(compression);
    if (version < 1 || version > LATEST_VERSION) {
      throw new IllegalArgumentException("Cloudini has no version " + version);
    }
    resolutions = Collections.unmodifiableMap(new TreeMap<>(resolutions));
    for (Map.Entry<String, Float> entry : resolutions.entrySet()) {
      if (!(entry.getValue() > 0) || entry.getValue().isInfinite()) {
        throw new IllegalArgumentException(
            "field " + entry.getKey() + " cannot have the resolution " + entry.getValue());
      }
    }
  }

  /** Returns these options for another wire version. */
  public CloudiniOptions withVersion(int version) {
    return new CloudiniOptions(version, encoding, compression, resolutions);
  }

  /** Returns these options with another stage one. */
  public CloudiniOptions withEncoding(Encoding encoding) {
    return new CloudiniOptions(version, encoding, compression, resolutions);
  }

  /** Returns these options with another stage two. */
  public CloudiniOptions withCompression(Compression compression) {
    return new CloudiniOptions(version, encoding, compression, resolutions);
  }

  /** Returns these options with a resolution for the fields x, y and z. */
  public CloudiniOptions withResolution(float resolution) {
    return withResolution("x", resolution)
        .withResolution("y", resolution)
        .withResolution("z", resolution);
  }

  /** Returns these options with a resolution for one field. */
  public CloudiniOptions withResolution(String field, float resolution) {
    Map<String, Float> more = new TreeMap<>(resolutions);
    more.put(field, resolution);
    return new CloudiniOptions(version, encoding, compression, more);
  }
}
