package dev.crimp.cli.internal.command;

import dev.crimp.WriteOptions;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Requests;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.Plan;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import dev.crimp.table.Schema;
import dev.crimp.table.Selection;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One schema for each group of a command's inputs that have the same header. */
final class SharedSchemas {
  private final Session session;
  private final Map<String, Schema> schemas = new HashMap<>();

  private SharedSchemas(Session session) {
    this.session = session;
  }

  /** Only text leaves its types open; any other file has to come back with its own. */
  static SharedSchemas forCompressing(
      Session session, List<String> inputs, FileKind format, Predicate<DataFile> storesValues) {
    SharedSchemas shared = new SharedSchemas(session);
    if (format.equals(FileKind.CRIMP)) {
      shared.group(
          inputs.stream()
              .filter(
                  name ->
                      session.args().has(Flag.FROM)
                          || FileKind.ofFileName(name).map(SharedSchemas::isText).orElse(true))
              .toList(),
          file -> isText(file.kind()) && storesValues.test(file));
    }
    return shared;
  }

  /** A file that is restored keeps its types, and text states none. */
  static SharedSchemas forConverting(
      Session session, List<String> inputs, @Nullable FileKind target) {
    SharedSchemas shared = new SharedSchemas(session);
    if (target != null && (target.is("parquet") || target.is("arrow"))) {
      shared.group(inputs, file -> !file.origin().equals(Optional.of(target)));
    }
    return shared;
  }

  private static boolean isText(FileKind kind) {
    return kind.is("csv") || kind.is("tsv");
  }

  /** Returns a plan for an input that gives it its group's types, if it is in one. */
  Plan widen(String input, Plan plan) {
    Schema schema = schemas.get(input);
    return schema == null ? plan : plan.widenedTo(schema);
  }

  private void group(List<String> inputs, Predicate<DataFile> takesPart) {
    if (inputs.size() < 2) {
      return;
    }
    Map<List<String>, List<String>> groups = new LinkedHashMap<>();
    for (String name : inputs) {
      if (new File(name).isFile()) {
        attempt(
            List.of(name),
            file -> {
              if (takesPart.test(file) && hasHeader(file)) {
                groups.computeIfAbsent(file.schema().names(), names -> new ArrayList<>()).add(name);
              }
            });
      }
    }
    for (List<String> group : groups.values()) {
      if (group.size() > 1 && !settle(group)) {
        group.removeIf(name -> !attempt(List.of(name), SharedSchemas::readThrough));
        if (group.size() > 1 && !settle(group)) {
          session.warn(
              session.label(group), "these have the same header, but no one schema holds them");
        }
      }
    }
  }

  private static void readThrough(DataFile file) throws IOException {
    file.plan(FileKind.named("csv"), Selection.ALL, WriteOptions.DEFAULT.with(Option.REWRITE, true))
        .writeTo(Output.of(OutputStream.nullOutputStream()));
  }

  /** Names that Crimp made up say nothing of whether two files belong together. */
  private static boolean hasHeader(DataFile file) {
    List<String> names = file.schema().names();
    boolean array = names.equals(List.of("value")) && !isText(file.origin().orElse(file.kind()));
    return file.schema().kind() == Schema.Kind.TABLE
        && !file.isRecording()
        && !file.isArchive()
        && !array
        && !names.stream().allMatch(name -> name.matches("c\\d+"));
  }

  private boolean settle(List<String> group) {
    return attempt(group, table -> group.forEach(name -> schemas.put(name, table.schema())));
  }

  /** Returns false for a bad file, whose fault is reported when its turn comes. */
  private boolean attempt(List<String> names, Session.Work<DataFile> work) {
    Requests requests = session.requests();
    try (DataFile file =
        CrimpFiles.open(session.input(names), requests.reading(), requests.context())) {
      work.run(file);
      return true;
    } catch (IOException | RuntimeException bad) {
      return false;
    }
  }
}
