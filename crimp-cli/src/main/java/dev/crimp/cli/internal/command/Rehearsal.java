package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.TemporaryFile;
import java.io.IOException;

/** Runs the common commands on a small table, so that the launcher can archive their classes. */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    try (TemporaryFile plainFile = TemporaryFile.scratch();
        TemporaryFile packedFile = TemporaryFile.scratch()) {
      String plain = plainFile.path().toString();
      String packed = packedFile.path().toString();
      run("sample", plain, "--force", "--count", "3000");
      run("compress", plain, "--force", "-o", packed, "--threads", "2", "--verify");
      run("decompress", packed, "--force", "-o", plain);
      run("verify", packed);
      run("info", packed);
      run("info", packed, "--json");
      run("cat", packed, "--rows", "0:3");
      run("decompress", packed, "--force", "-o", plain, "--to", "npy", "--columns", "fare");
      run("compress", plain, "--force", "-o", packed);
      run("decompress", packed, "--force", "-o", plain);
    }
  }

  private static void run(String... line) {
    if (Cli.run(Console.system(), line) != 0) {
      throw new IllegalStateException("this failed: crimp " + String.join(" ", line));
    }
  }
}
