package dev.crimp;

/** What a {@code .crimp} file is tuned for. Readers need not know which was used. */
public enum Mode {
  /** Scans at memory speed, and random access. */
  FAST,
  /** Storage and transfer. This is the default. */
  SMALL
}
