package dev.crimp.voxels.internal.files;

/** The fields of one line of text, which blank space separates. */
final class Words {
  private final VoxelInput in;
  private final String line;
  private int at;

  /** Takes the line that {@code in} read last, and names that line in its faults. */
  Words(VoxelInput in, String line) {
    this.in = in;
    this.line = line;
  }

  /** Returns the next field, which is empty at the end of the line. */
  String next() {
    int start = step();
    return line.substring(start, at);
  }

  private int step() {
    while (at < line.length() && line.charAt(at) <= ' ') {
      at++;
    }
    int start = at;
    while (at < line.length() && line.charAt(at) > ' ') {
      at++;
    }
    return start;
  }

  /** Returns the next field as a whole number that is not negative. */
  int natural(String what) {
    int start = step();
    try {
      int value = Integer.parseInt(line, start, at, 10);
      if (value >= 0) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw in.badLine(what + " is missing, too large or not a whole number");
    }
    throw in.badLine(what + " is negative");
  }

  Volume size() {
    return Volume.ofSize(
        natural("the size in x"), natural("the size in y"), natural("the size in z"));
  }

  /** Leaves out whatever is left of the line. */
  void end() {
    in.leaveOut("ends of lines that have more fields than the format", next().isEmpty() ? 0 : 1);
  }
}
