package dev.crimp.file;

import dev.crimp.internal.limit.Scope;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import java.io.IOException;
import java.util.List;

/** Opens files of every kind that the class path has a module for. */
public final class CrimpFiles {
  private CrimpFiles() {}

  /** Opens a file, whose kind is told by its content and then by its name. */
  public static DataFile open(Input input) throws IOException {
    return open(input, ReadOptions.DEFAULT, Context.DEFAULT);
  }

  /**
   * Does the same with options, and with a context for all the work on the file.
   *
   * @throws dev.crimp.CrimpException if its start is damaged, unsupported or past a limit
   */
  public static DataFile open(Input input, ReadOptions options, Context context)
      throws IOException {
    return Scope.call(context, () -> new DataFile(input, options, context));
  }

  /**
   * Returns a sentence for each fault of a {@code .crimp} file, with the rows that it costs.
   *
   * @throws dev.crimp.CrimpException if nothing in it is whole
   */
  public static List<String> damage(Input input, Context context) throws IOException {
    ReadOptions salvage = ReadOptions.DEFAULT.withKind(FileKind.CRIMP).with(Option.SALVAGE, true);
    try (DataFile file = open(input, salvage, context.withNotices(notice -> {}))) {
      return file.damage();
    }
  }
}
