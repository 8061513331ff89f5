package dev.crimp.bench;

import java.io.IOException;

/** One codec set up on one file, with its buffers. It keeps the result of its last step. */
interface Trial {
  /** Compresses the file and returns the size of the result. */
  int encode() throws IOException;

  /** Decodes what was last encoded. */
  void decode() throws IOException;

  /** Returns whether the last decoding gave the file's data back. */
  boolean cameBack();
}
