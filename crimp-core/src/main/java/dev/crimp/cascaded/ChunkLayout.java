package dev.crimp.cascaded;

/**
 * Where things lie in a chunk under the scheme in use: its size, the size of each array, each delta
 * layer's first value, the arrays of run lengths and the final array. Offsets count from the
 * chunk's start. It is mutable so that a call allocates nothing.
 */
final class ChunkLayout {
  /** The most that one chunk holds when decoded. */
  static final int VALUE_BYTES = 4096;

  /** nvCOMP's reader has this much room for all that precedes the first array. */
  private static final int MAX_HEADER_BYTES = 64;

  final int elementBytes;
  int runLayers;
  int deltaLayers;
  boolean bitPacking;

  ChunkLayout(int elementBytes) {
    this.elementBytes = elementBytes;
  }

  /** Rounds up to a multiple of a power of two. */
  static int align(int offset, int multiple) {
    return (offset + multiple - 1) & -multiple;
  }

  /** Returns where a packed array's count and width lie, after its minimum. */
  static int countAt(int elementBytes) {
    return Math.max(Integer.BYTES, elementBytes);
  }

  /** Returns where a packed array's bits start. */
  static int bitsAt(int elementBytes) {
    return 2 * countAt(elementBytes);
  }

  /** Returns where the size of an array lies. The final array comes after the run lengths. */
  static int arraySizeAt(int array) {
    return Integer.BYTES * (1 + array);
  }

  void set(int runLayers, int deltaLayers, boolean bitPacking) {
    this.runLayers = runLayers;
    this.deltaLayers = deltaLayers;
    this.bitPacking = bitPacking;
  }

  /** Takes the scheme less the delta layers that nvCOMP 2.2 would misread or has no room for. */
  void setReadable(Scheme scheme) {
    set(scheme.runLayers(), scheme.deltaLayers(), scheme.bitPacking());
    if (runLayers > 0) {
      deltaLayers = Math.min(deltaLayers, runLayers);
    }
    deltaLayers = Math.min(deltaLayers, (MAX_HEADER_BYTES - firstValueAt(0)) / elementBytes);
  }

  boolean isRaw() {
    return runLayers == 0 && deltaLayers == 0 && !bitPacking;
  }

  int capacity() {
    return VALUE_BYTES / elementBytes;
  }

  int layers() {
    return Math.max(runLayers, deltaLayers);
  }

  /** Returns the alignment of the final array and of the chunk's end. */
  int alignment() {
    return Math.max(Integer.BYTES, elementBytes);
  }

  int firstValueAt(int layer) {
    return align(arraySizeAt(runLayers + 1), elementBytes) + layer * elementBytes;
  }

  int headerBytes() {
    return align(firstValueAt(deltaLayers), Integer.BYTES);
  }
}
