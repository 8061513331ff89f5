package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;

/** The versions of the format that this release reads. It writes the last. */
enum FormatVersion {
  V1,
  V2;

  static final FormatVersion WRITTEN = V2;

  static FormatVersion read(ByteReader in) {
    int number = in.duplicate().u8();
    if (number < 1 || number > WRITTEN.number()) {
      throw in.damaged(
          "the format version is "
              + number
              + " and this release reads versions 1 to "
              + WRITTEN.number()
              + "; the file is damaged or needs a later Crimp");
    }
    return number == 1 ? V1 : V2;
  }

  int number() {
    return this == V1 ? 1 : 2;
  }

  /** Returns whether the header and the footer start with {@link Entries}. */
  boolean hasEntries() {
    return this != V1;
  }
}
