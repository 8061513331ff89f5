package dev.crimp.internal.spi;

import dev.crimp.WriteOptions;
import java.io.IOException;
import java.util.List;

/** A format that can be timed in memory. */
public interface Timed {
  /** Returns a contender for each of its modes, or refuses data that it cannot hold. */
  List<Contender> contenders(Workload workload, WriteOptions options) throws IOException;
}
