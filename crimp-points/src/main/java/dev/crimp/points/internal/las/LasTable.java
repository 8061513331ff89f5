package dev.crimp.points.internal.las;

import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Schema;
import dev.crimp.io.Input;
import dev.crimp.points.internal.file.CloudSource;
import dev.crimp.points.internal.file.SideData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A LAS or LAZ file whose extended records can be read before its points. */
final class LasTable extends Table {
  private final RandomInput file;

  private LasTable(CloudSource source, RandomInput file) {
    super(source, source.description());
    this.file = file;
  }

  /** Opens an input, of which a pipe is first copied. */
  static LasTable open(Source input, Consumer<String> notes) throws IOException {
    Input file = input.seekable();
    InputStream in = (input.canSeek() ? input : input.closeLater(Source.open(file))).stream();
    return new LasTable(LasFile.open(in, notes), input.closeLater(RandomInput.open(file)));
  }

  /**
   * Opens what follows the points of any table that came from LAS. Returns null if it has no
   * extended records, or cannot reach them before its points.
   */
  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
  static @Nullable InputStream afterPoints(Table table) throws IOException {
    Schema schema = table.schema();
    ContainerFile index = table.index();
    if (table instanceof LasTable las) {
      return LasFile.afterPoints(las.file);
    } else if (index == null || !LasFile.hasExtendedRecords(CloudSource.header(schema))) {
      return null;
    }
    Iterator<Chunk> chunks = index.chunks().stream().filter(next -> next.rows() == 0).iterator();
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          @Override
          public boolean hasMoreElements() {
            return chunks.hasNext();
          }

          @Override
          public InputStream nextElement() {
            try {
              return new ByteArrayInputStream(SideData.verbatim(index.sideData(chunks.next())));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
  }
}
