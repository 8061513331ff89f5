package dev.crimp.points.internal.sqlite;

import java.util.EnumSet;
import java.util.Set;

/** What later versions of rosbag2 added to its two tables. Files store the bits. */
enum Feature {
  QOS_COLUMN(1),
  HASH_COLUMN(2),
  SCHEMA_TABLE(4),
  METADATA_TABLE(8),
  DEFINITIONS_TABLE(16);

  private final int bit;

  Feature(int bit) {
    this.bit = bit;
  }

  static int bits(Set<Feature> features) {
    return features.stream().mapToInt(feature -> feature.bit).sum();
  }

  static Set<Feature> of(int bits) {
    Set<Feature> features = EnumSet.allOf(Feature.class);
    features.removeIf(feature -> (bits & feature.bit) == 0);
    return features;
  }
}
