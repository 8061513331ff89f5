package dev.crimp;

import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Field;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads columns and row ranges of a {@code .crimp} file. Opening reads the header and the footer;
 * after that, only the chunks asked for are read, checked and decoded. Threads may share a reader,
 * but interrupting one while it reads from a file closes the file for all.
 */
public final class CrimpReader implements Closeable {
  private final ContainerFile file;

  private CrimpReader(ContainerFile file) {
    this.file = file;
  }

  /**
   * Opens a file.
   *
   * @throws CrimpException if it is no whole {@code .crimp} file
   */
  public static CrimpReader open(Path path) throws IOException {
    return new CrimpReader(ContainerFile.open(path));
  }

  /**
   * Reads a file that is in memory. The array is not copied, and must not change.
   *
   * @throws CrimpException if it is no whole {@code .crimp} file
   */
  public static CrimpReader of(byte[] packed) {
    return new CrimpReader(ContainerFile.of(packed));
  }

  /** Returns the count of rows. */
  public long rows() {
    return file.rows();
  }

  /** Returns the names of the columns in order. Names may be empty and may repeat. */
  public List<String> columnNames() {
    List<String> names = new ArrayList<>();
    for (Field field : file.schema().fields()) {
      names.add(field.name());
    }
    return List.copyOf(names);
  }

  /**
   * Returns a new reader of the first column with this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public ColumnReader column(String name) {
    int index = columnNames().indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(
          "no column is named \"" + name + "\"; there are " + columnNames());
    }
    return column(index);
  }

  /**
   * Returns a new reader of a column, counting from 0.
   *
   * @throws IndexOutOfBoundsException if there is none
   */
  public ColumnReader column(int index) {
    return new ColumnReader(file, index);
  }

  /** Closes the file, which its column readers then cannot read. */
  @Override
  public void close() throws IOException {
    file.close();
  }
}
