package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.cli.internal.kind.Kind;
import dev.crimp.cli.internal.kind.OpenFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The input files of a command, with folders opened out, and where the result of each goes. */
final class Jobs {
  private final Session session;
  private final List<Job> jobs = new ArrayList<>();
  private final @Nullable String out;
  private final boolean outIsFolder;

  /** The inputs, and the outputs so far: no output may replace one of them. */
  private final Set<Path> taken = new HashSet<>();

  /** An input, and its path below the output folder. */
  record Job(String input, String relative) {}

  /** Takes from folders the compressed files, or else all the others. Hidden files are left. */
  Jobs(Session session, boolean compressed) {
    this.session = session;
    this.out = session.args().text(Flag.OUTPUT);
    List<String> names = session.args().files();
    boolean several = names.size() > 1 || (isFolder(names.get(0)) && !joins(names.get(0)));
    this.outIsFolder = out != null && (several || out.endsWith("/") || isFolder(out));
    if (several && names.contains(Console.PIPE)) {
      throw Failure.usage("standard input cannot be one of several inputs");
    } else if (outIsFolder && out != null && !canBeFolder(out)) {
      throw Failure.usage("with several inputs -o names a folder, and " + out + " is none");
    } else if (outIsFolder && names.contains(Console.PIPE)) {
      throw Failure.usage("standard input has no name to give its result; -o must name a file");
    }
    for (String name : names) {
      session.faults().guard(name, () -> add(name, compressed));
    }
  }

  private static boolean isFolder(String name) {
    return !name.equals(Console.PIPE) && new File(name).isDirectory();
  }

  /** A bag folder is one input if the output is one file. */
  private boolean joins(String name) {
    return namesFile(out) && Input.isBagFolder(name);
  }

  /** Returns whether {@code -o} can only mean a file. */
  static boolean namesFile(@Nullable String out) {
    return out != null
        && !isFolder(out)
        && (Output.isStandardOutput(out) || Kind.ofFileName(out) != null);
  }

  private static boolean canBeFolder(String name) {
    return !Output.isStandardOutput(name) && (isFolder(name) || !new File(name).exists());
  }

  private void add(String name, boolean compressed) throws IOException {
    if (!isFolder(name) || (!outIsFolder && joins(name))) {
      add(new Job(name, new File(name).getName()));
      return;
    }
    int before = jobs.size();
    Path folder = Path.of(name);
    addFolder(folder, folder, compressed);
    if (jobs.size() == before) {
      throw Failure.of(name, "holds no " + (compressed ? "compressed file" : "file to compress"));
    }
  }

  private void addFolder(Path top, Path folder, boolean compressed) throws IOException {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries = listing.filter(path -> !path.toFile().isHidden()).sorted().toList();
    }
    for (Path path : entries) {
      Kind kind = Kind.ofFileName(path.toString());
      if (Files.isDirectory(path) && !Files.isSymbolicLink(path)) {
        session.faults().guard(path.toString(), () -> addFolder(top, path, compressed));
      } else if (Files.isRegularFile(path) && compressed == (kind != null && kind.isFormat())) {
        add(new Job(path.toString(), top.relativize(path).toString()));
      }
    }
  }

  private void add(Job job) throws IOException {
    jobs.add(job);
    taken.add(identity(job.input()));
  }

  private static Path identity(String name) throws IOException {
    return new File(name).getCanonicalFile().toPath();
  }

  List<Job> all() {
    return jobs;
  }

  /** Returns the one output that {@code -o} names, or null if outputs are named after inputs. */
  @Nullable String namedOutput() {
    return outIsFolder ? null : out;
  }

  /** Opens a job's output; {@code rename} turns an input's name into its output's. */
  Output create(Job job, OpenFile file, UnaryOperator<String> rename) throws IOException {
    String name = out;
    if (name == null) {
      name = job.input().equals(Console.PIPE) ? Console.PIPE : rename.apply(job.input());
    } else if (outIsFolder) {
      Path path = Path.of(name, rename.apply(job.relative()));
      Path folder = Objects.requireNonNull(path.getParent());
      try {
        Files.createDirectories(folder);
      } catch (IOException e) {
        throw Failure.of(folder.toString(), e);
      }
      name = path.toString();
    }
    if (jobs.size() > 1 && !taken.add(identity(name))) {
      throw Failure.of(job.input(), "its result would replace " + name + ", which this run uses");
    }
    return session.create(name, file.input().file());
  }
}
