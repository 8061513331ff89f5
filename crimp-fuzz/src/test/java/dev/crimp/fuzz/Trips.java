package dev.crimp.fuzz;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Limit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** Moves tables through sinks in memory, without the command line's cost for each run. */
final class Trips {
  private static final int MAX_OUTPUT = 1 << 20;

  /** Makes a sink for a schema. */
  interface Sinks {
    TableSink<?> open(Schema schema, OutputStream out) throws IOException;
  }

  private Trips() {}

  static byte[] write(TableSource source, Sinks sinks) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(source, sinks.open(source.schema(), out), 1);
    return out.toByteArray();
  }

  /** Returns a stream that refuses to go on for long, since a sparse model can fill any disk. */
  static OutputStream shortOutput() {
    return new OutputStream() {
      private long size;

      @Override
      public void write(int value) {
        write(new byte[1], 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) {
        size += length;
        if (size > MAX_OUTPUT) {
          throw new CrimpException("the output is long enough");
        }
      }
    };
  }

  /** Lets an input's content pick one of some options. */
  static <T> T pick(List<T> options, byte[] input) {
    return options.get(Math.floorMod(Arrays.hashCode(input), options.size()));
  }

  /** The small mode takes several times as long, so it gets fewer of the inputs. */
  static Mode mode(byte[] input) {
    return pick(List.of(Mode.FAST, Mode.FAST, Mode.FAST, Mode.FAST, Mode.SMALL), input);
  }

  /** Returns what a table restores to from .crimp. Once it is stored, no refusal is allowed. */
  static byte[] restored(TableSource source, Mode mode, Sinks restorers) throws IOException {
    byte[] packed = write(source, (schema, out) -> new ContainerWriter(schema, mode, out));
    return Target.surely(() -> write(ContainerFile.of(packed).source(), restorers));
  }

  /** Reads under a low limit, which keeps a run short, unless the user has set that limit. */
  static <T> T under(Limit limit, String value, Target.Read<T> read) throws IOException {
    if (System.getProperty(Limits.property(limit)) != null) {
      return read.get();
    }
    System.setProperty(Limits.property(limit), value);
    try {
      return read.get();
    } finally {
      System.clearProperty(Limits.property(limit));
    }
  }
}
