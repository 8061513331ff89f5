package dev.crimp.cli.internal.io;

import dev.crimp.io.FileException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** The three standard streams. Data goes to standard output, and all else to standard error. */
public record Console(
    InputStream in,
    OutputStream out,
    PrintStream err,
    boolean outIsTerminal,
    boolean errIsTerminal) {

  /** The name that stands for standard input or output. */
  public static final String PIPE = "-";

  /** Returns this process's streams. Java cannot tell which are terminals, so the launcher does. */
  public static Console system() {
    return new Console(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
        Boolean.getBoolean("crimp.terminal.out"),
        Boolean.getBoolean("crimp.terminal.err"));
  }

  public static boolean isStandardOutput(String name) {
    return name.equals(PIPE) || name.equals("/dev/stdout");
  }

  /** Writes a report to standard output, whose reader may stop when it has seen enough. */
  public void print(String text) {
    Progress.wipe();
    try {
      out.write(text.getBytes(StandardCharsets.UTF_8));
      out.flush();
    } catch (IOException e) {
      Failure failure =
          Failure.of("standard output", new FileException("standard output", "cannot write", e));
      if (!failure.isClosedPipe()) {
        throw failure;
      }
    }
  }

  /** Writes one line to standard error. */
  public void tell(String line) {
    Progress.wipe();
    err.print(printable(line) + "\n");
  }

  /** Spells out the characters that would break a line or steer a terminal. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isSteering(c)) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** Control characters, line separators, and the marks that turn the direction of text. */
  private static boolean isSteering(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
