package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.NameEncoding;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.internal.io.FileNames;
import dev.crimp.internal.io.Mirror;
import dev.crimp.io.Output;
import dev.crimp.table.Schema;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The input files of a command, with folders opened out, and where the result of each goes. */
final class Jobs {
  private final Session session;
  private final List<Job> jobs = new ArrayList<>();
  private final List<Folder> folders = new ArrayList<>();
  private final Mirror mirror = new Mirror();
  private final @Nullable String out;
  private final boolean outIsFolder;

  /** What each input, output folder and output is to the run: no output may replace one. */
  private final Map<Path, String> taken = new HashMap<>();

  /** An input, its path below the output folder, and the folder that it came from, if any. */
  record Job(String input, String relative, @Nullable Folder folder) {
    boolean isInFolder() {
      return folder != null && !isFolder(input);
    }

    /** Returns whether this is a bag folder that holds more than its bag. */
    boolean leavesFilesOut() {
      return folder != null && isFolder(input) && !folder.isWhole();
    }
  }

  /** Turns the name of an input into that of its output. Both start with the same word. */
  interface Naming {
    String rename(Job job, String name, DataFile file);
  }

  Jobs(Session session, Folder.Wanted wanted) {
    this.session = session;
    this.out = session.args().text(Flag.OUTPUT);
    List<String> names = session.args().files();
    this.outIsFolder = out != null && namedOutput(session) == null;
    if (names.size() > 1 && names.contains(Console.PIPE)) {
      throw Failure.usage("standard input cannot be one of several inputs");
    } else if (outIsFolder && out != null && !canBeFolder(out)) {
      throw Failure.usage("with several inputs -o names a folder, and " + out + " is none");
    } else if (out != null) {
      NameEncoding.check(out);
    }
    for (String name : names) {
      session.faults().guard(name, () -> add(name, wanted));
    }
  }

  /** Returns the one output that {@code -o} names, or null if outputs are named after inputs. */
  static @Nullable String namedOutput(Session session) {
    String out = session.args().text(Flag.OUTPUT);
    List<String> names = session.args().files();
    boolean several =
        names.size() > 1 || (isFolder(names.get(0)) && !joins(session, names.get(0), out));
    return out == null || several || out.endsWith("/") || isFolder(out) ? null : out;
  }

  private static boolean isFolder(String name) {
    return !name.equals(Console.PIPE) && new File(name).isDirectory();
  }

  /** A bag folder is one input if the output is one file. */
  private static boolean joins(Session session, String name, @Nullable String out) {
    return namesFile(out) && Names.ofFolder(name) != null && !keepsBytes(session, name, out);
  }

  /** Joining would lose the bytes of SQLite and zstd files, which only an option may give up. */
  private static boolean keepsBytes(Session session, String folder, @Nullable String out) {
    Arguments args = session.args();
    return FileKind.CRIMP.equals(Names.kind(out))
        && !args.cutsBag()
        && Stream.of(Flag.REPACK, Flag.PACK, Flag.RESOLUTION, Flag.TOPIC, Flag.SALVAGE)
            .noneMatch(args::has)
        && Stream.of(Objects.requireNonNullElse(new File(folder).list(), new String[0]))
            .noneMatch(name -> FileNames.extension(name).equalsIgnoreCase("mcap"));
  }

  /** Returns whether {@code -o} can only mean a file. */
  static boolean namesFile(@Nullable String out) {
    return out != null
        && !isFolder(out)
        && (Console.isStandardOutput(out) || Names.kind(out) != null);
  }

  private static boolean canBeFolder(String name) {
    return !Console.isStandardOutput(name) && (isFolder(name) || !new File(name).exists());
  }

  private void add(String name, Folder.Wanted wanted) throws IOException {
    if (!isFolder(name)) {
      add(new Job(name, new File(name).getName(), null));
      return;
    }
    Path top = Path.of(name);
    if (!outIsFolder && joins(session, name, out)) {
      Folder bag = Folder.ofBag(session, top, Objects.requireNonNull(Names.ofFolder(name)));
      folders.add(bag);
      add(new Job(name, name, bag));
      return;
    }
    Folder folder = Folder.walk(session, top, wanted);
    if (folder.files().isEmpty()) {
      throw Failure.of(
          name,
          switch (wanted) {
            case COMPRESSED -> "holds no compressed file";
            case UNCOMPRESSED -> "holds no file to compress";
            case CONVERTIBLE -> "holds no file to convert";
          });
    }
    folders.add(folder);
    for (Path path : folder.files()) {
      add(new Job(path.toString(), top.relativize(path).toString(), folder));
    }
    if (out != null) {
      for (Path path : folder.folders()) {
        Path target = Path.of(out).resolve(top.relativize(path));
        mirror.add(target, path);
        taken.put(identity(target.toString()), "a folder of this run");
      }
    }
  }

  private void add(Job job) throws IOException {
    jobs.add(job);
    taken.put(identity(job.input()), "an input of this run");
  }

  private static Path identity(String name) throws IOException {
    return new File(name).getCanonicalFile().toPath();
  }

  List<String> inputs() {
    return jobs.stream().map(Job::input).toList();
  }

  /** Does the work for each input, and then says for each folder whether it was {@code treated}. */
  void run(String treated, Consumer<Job> work) {
    for (Job job : jobs) {
      boolean succeeded = session.faults().guard(job.input(), () -> work.accept(job));
      if (job.folder() != null) {
        job.folder().count(job.isInFolder() ? 1 : job.folder().files().size(), succeeded);
      }
    }
    for (Path folder : mirror.folders()) {
      session.faults().guard(folder.toString(), () -> mirror.create(folder));
    }
    folders.forEach(folder -> folder.summarise(treated));
  }

  /**
   * Refuses the run if two results would get one name, or one that of an input or a folder. A name
   * depends on a file's content, so the files whose names start alike are opened.
   */
  void refuseClashes(Naming naming) throws IOException {
    if (jobs.size() < 2) {
      return;
    }
    Map<Path, Integer> alike = new HashMap<>();
    taken.keySet().forEach(path -> alike.merge(firstWord(path), 1, Integer::sum));
    if (out != null) {
      for (Job job : jobs) {
        alike.merge(firstWord(identity(place(job.relative()))), 1, Integer::sum);
      }
    }
    Map<Path, String> planned = new HashMap<>(taken);
    for (Job job : jobs) {
      if (alike.getOrDefault(firstWord(identity(place(base(job)))), 0) > 1) {
        String name = plannedOutput(job, naming);
        if (name != null) {
          claim(planned, job, name, "; nothing is written");
        }
      }
    }
  }

  private static Path firstWord(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.indexOf('.');
    return dot <= 0 ? path : path.resolveSibling(name.substring(0, dot));
  }

  /** Returns null for a pipe, and for a bad file, whose fault is reported when its turn comes. */
  private @Nullable String plannedOutput(Job job, Naming naming) {
    if (!new File(job.input()).isFile()) {
      return null;
    }
    try (DataFile file =
        CrimpFiles.open(
            session.input(job.input()),
            session.requests().reading(),
            session.requests().context())) {
      return place(naming.rename(job, base(job), file));
    } catch (IOException | RuntimeException bad) {
      return null;
    }
  }

  private static void claim(Map<Path, String> names, Job job, String name, String outcome)
      throws IOException {
    String holder = names.putIfAbsent(identity(name), "the result of " + job.input());
    if (holder != null) {
      throw Failure.of(
          job.input(), "its result would be " + name + ", which is " + holder + outcome);
    }
  }

  private String base(Job job) {
    return outIsFolder ? job.relative() : job.input();
  }

  private String place(String name) {
    return out != null ? Path.of(out, name).toString() : name;
  }

  /** Returns whether the file is a topic of clouds, of which no single one was named. */
  private boolean picksClouds(DataFile file) {
    String message = session.args().text(Flag.MESSAGE);
    return session.args().has(Flag.TOPIC)
        && (message == null || message.contains(":"))
        && file.schema().kind() == Schema.Kind.POINTS;
  }

  /** Names a job's output, and makes its folder. */
  Output output(Job job, DataFile file, Naming naming) throws IOException {
    String name = out == null ? Console.PIPE : out;
    if (outIsFolder && jobs.size() == 1 && picksClouds(file)) {
      return session.forced(Output.folder(Path.of(name)));
    } else if (outIsFolder && job.input().equals(Console.PIPE)) {
      throw Failure.usage("standard input has no name to give its result; -o must name a file");
    }
    if (outIsFolder || (out == null && !job.input().equals(Console.PIPE))) {
      name = place(naming.rename(job, base(job), file));
    }
    if (jobs.size() > 1) {
      claim(taken, job, name, "");
    }
    List<Path> guards = List.of();
    if (outIsFolder) {
      Path folder = Objects.requireNonNull(Path.of(name).toAbsolutePath().getParent());
      mirror.create(folder);
      guards = mirror.unprotected(folder);
    }
    return session.output(name).guardedBy(guards);
  }
}
