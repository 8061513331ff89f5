package dev.crimp.bench;

import dev.crimp.Mode;
import dev.crimp.cloudini.CloudiniDecoder;
import dev.crimp.cloudini.CloudiniEncoder;
import dev.crimp.cloudini.CloudiniOptions;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Enters the codecs for clouds: point records in, point records out, with x, y and z at 1 mm. */
final class CloudCodecs {
  private CloudCodecs() {}

  static void enter(Cloud cloud, Race race, Predicate<String> wanted) {
    Entrant zstd = BufferTrial.zstd(cloud.file(), cloud.points());
    if (wanted.test("lz4")) {
      race.enter("clouds", BufferTrial.lz4(cloud.file(), cloud.points()), zstd, "");
    }
    Predicate<byte[]> check = back -> cloud.matches(back, Cloud.MILLIMETRE);
    for (CloudiniOptions.Compression stage :
        List.of(CloudiniOptions.Compression.ZSTD, CloudiniOptions.Compression.LZ4)) {
      String name = "cloudini-" + stage.name().toLowerCase(Locale.ROOT);
      if (wanted.test(name)) {
        race.enter(
            "clouds",
            new Entrant(name, cloud.file(), cloud.points().length, cloudini(cloud, stage, check)),
            zstd,
            name);
      }
    }
    for (Mode mode : Mode.values()) {
      String name = mode.name().toLowerCase(Locale.ROOT);
      if (wanted.test(name)) {
        Trial trial =
            new BufferTrial<>(
                cloud.points(),
                (src, dst) -> cloud.compress(mode, Cloud.MILLIMETRE, dst),
                cloud::decompress,
                check);
        race.enter(
            "clouds",
            new Entrant(name + ", clouds", cloud.file(), cloud.points().length, trial),
            zstd,
            mode == Mode.FAST ? "cloudini-zstd" : "draco-sequential");
      }
    }
  }

  static CloudiniEncoder encoder(Cloud cloud, CloudiniOptions.Compression stage) {
    CloudiniOptions options = CloudiniOptions.DEFAULT.withCompression(stage).withResolution(0.001f);
    return new CloudiniEncoder(cloud.records().layout(), options);
  }

  private static Trial cloudini(
      Cloud cloud, CloudiniOptions.Compression stage, Predicate<byte[]> check) {
    CloudiniEncoder encoder = encoder(cloud, stage);
    CloudiniDecoder decoder = new CloudiniDecoder();
    return new BufferTrial<>(
        cloud.points(),
        (src, dst) -> encoder.encode(src, 0, cloud.count(), 1, dst, 0),
        (src, length, dst) -> decoder.decode(src, 0, length, dst, 0),
        check);
  }
}
