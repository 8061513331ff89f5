package dev.crimp.fuzz;

import dev.crimp.CrimpException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One parser under test: small inputs that the project writes, and what must hold for any input.
 */
record Target(String name, Seeds seeds, Check check) {
  interface Seeds {
    List<byte[]> make() throws IOException;
  }

  /** May refuse the input with a {@link CrimpException}; anything else it throws is a finding. */
  interface Check {
    void run(byte[] input) throws IOException;
  }

  interface Read<T> {
    T get() throws IOException;
  }

  static List<Target> all() {
    return Stream.of(
            CrimpTargets.ALL,
            FormatTargets.ALL,
            BlockTargets.ALL,
            TableTargets.ALL,
            FilterTargets.ALL,
            WrapperTargets.ALL,
            ArchiveTargets.ALL,
            CloudTargets.ALL,
            RosTargets.ALL,
            BagTargets.ALL,
            MessageTargets.ALL,
            VoxelTargets.ALL)
        .flatMap(List::stream)
        .toList();
  }

  static Target named(String name) {
    List<String> names = all().stream().map(Target::name).toList();
    if (!names.contains(name)) {
      throw new IllegalArgumentException("'" + name + "' is not a target; they are " + names);
    }
    return all().get(names.indexOf(name));
  }

  /** Checks an input, and returns whether the parser took it. */
  boolean accepts(byte[] input) throws IOException {
    return attempt(
            () -> {
              check.run(input);
              return true;
            })
        .isPresent();
  }

  /** Returns what was read, or nothing for a refusal, so that a check can go on to other calls. */
  static <T> Optional<T> attempt(Read<T> read) throws IOException {
    try {
      return Optional.ofNullable(read.get());
    } catch (CrimpException refusal) {
      return Optional.empty();
    }
  }

  /** Returns what was read; here a refusal is a finding too. */
  static <T> T surely(Read<T> read) throws IOException {
    try {
      return read.get();
    } catch (CrimpException refusal) {
      AssertionError finding = new AssertionError("refused: " + refusal.getMessage(), refusal);
      finding.setStackTrace(refusal.getStackTrace());
      throw finding;
    }
  }

  static void require(boolean holds, String promise) {
    if (!holds) {
      throw new AssertionError("broken: " + promise);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
