package dev.crimp.bench.commands;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compresses a file with zstd level 3 on one thread, and prints the seconds, less Java's start. */
public final class ZstdCommand {
  private ZstdCommand() {}

  /** Takes the input and the output. */
  public static void main(String[] args) throws IOException {
    long start = System.nanoTime();
    try (InputStream in = Files.newInputStream(Path.of(args[0]));
        OutputStream out = new ZstdOutputStream(Files.newOutputStream(Path.of(args[1])), 3)) {
      byte[] block = new byte[1 << 17];
      for (int count = in.read(block); count > 0; count = in.read(block)) {
        out.write(block, 0, count);
      }
    }
    System.out.println((double) (System.nanoTime() - start) / 1e9);
  }
}
