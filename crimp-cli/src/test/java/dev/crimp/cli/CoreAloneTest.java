package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.io.Input;
import dev.crimp.table.Selection;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The file API where only the core's kinds of file are registered. */
class CoreAloneTest extends CommandFixture {
  /** Runs in a class loader of its own. */
  public static final class Program {
    private Program() {}

    public static void run(Path folder) throws IOException {
      assertThatThrownBy(() -> FileKind.named("csv")).hasMessageContaining("the class path has");
      try (DataFile file = CrimpFiles.open(Input.of(folder.resolve("t.csv")))) {
        assertThat(file.kind()).isEqualTo(FileKind.BYTES);
        assertThatThrownBy(() -> file.scan(Selection.ALL))
            .hasMessageContainingAll("crimp-tables", "class path");
      }
      try (DataFile file = CrimpFiles.open(Input.of(folder.resolve("t.csv.crimp")))) {
        assertThat(file.scan(Selection.ALL).next().column("city").getString(0)).isEqualTo("Oslo");
        assertThatThrownBy(file::restore).hasMessageContainingAll("'csv'", "class path");
      }
    }
  }

  @Test
  void aMissingModuleIsNamedAsTheCause() throws Exception {
    write("t.csv", TABLE);
    ok("compress @t.csv");
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          public Enumeration<URL> findResources(String name) throws IOException {
            List<URL> found = Collections.list(super.findResources(name));
            found.removeIf(url -> !url.toString().contains("crimp-core"));
            return Collections.enumeration(found);
          }
        }) {
      loader.loadClass(Program.class.getName()).getMethod("run", Path.class).invoke(null, folder);
    }
  }
}
