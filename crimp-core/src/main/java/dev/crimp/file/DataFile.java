package dev.crimp.file;

import dev.crimp.WriteOptions;
import dev.crimp.internal.convert.Comparison;
import dev.crimp.internal.convert.Inspection;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.convert.Transfer;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.VerbatimSource;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Notice;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Loss;
import dev.crimp.table.Schema;
import dev.crimp.table.Selection;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An open file of any kind, for one thread at a time. A stream can be read once; any other input is
 * read again for each call. Damage throws {@link dev.crimp.CrimpException} when it is reached.
 */
public final class DataFile implements Closeable {
  private final Source input;
  private final ReadOptions options;
  private final Context context;
  private final OpenFile header;
  private @Nullable OpenFile unread;
  private boolean closed;

  /** Work that takes the place of any other use of an open file. */
  interface Pass<T> {
    T run(OpenFile file) throws IOException;
  }

  DataFile(Input input, ReadOptions options, Context context) throws IOException {
    this.input = Source.open(input);
    this.options = options;
    this.context = context;
    header = OpenFile.takeOver(this.input, options.kind, options.settings);
    unread = header;
    try {
      for (String fault : damage()) {
        context.notices().accept(new Notice(Notice.Code.DAMAGE, name(), fault));
      }
    } catch (RuntimeException e) {
      try (header) {
        throw e;
      }
    }
  }

  /** Returns the input's name. */
  public String name() {
    return input.name();
  }

  /** Returns what kind of file it is; {@link FileKind#BYTES} if it is none that is known here. */
  public FileKind kind() {
    return header.isVerbatim() && !header.kind().isFormat()
        ? FileKind.BYTES
        : new FileKind(header.kind());
  }

  /** Returns the kind of plain file that its table came from, and that it can restore. */
  public Optional<FileKind> origin() {
    return FileKind.of(header.origin());
  }

  /** Returns the kind that {@link #restore} writes. */
  public FileKind restoredKind() {
    return new FileKind(header.usualTarget());
  }

  /** Returns whether it is a compressed format, or a plain kind that may be compressed inside. */
  public boolean isCompressed() {
    return header.kind().isFormat() || header.kind().has(Kind.Trait.MAY_BE_COMPRESSED);
  }

  /** Returns whether what is read is the content of a gzip wrapping. */
  public boolean isGzipped() {
    return input.isGzipped();
  }

  /** Returns whether it is the content of a wrapping: gzip, zstd, xz or bzip2. */
  public boolean isWrapped() {
    return input.isWrapped();
  }

  /** Returns whether it holds other files, of which {@link dev.crimp.io.Option#ENTRY} picks one. */
  public boolean isArchive() {
    return header.archive() != null;
  }

  /** Returns whether it holds a recording, whose rows stand for messages. */
  public boolean isRecording() {
    return header.recording() != null;
  }

  /**
   * Returns its columns as a scan shows them; plain bytes have none. The types of a text table are
   * those of its first rows here, and those of all its rows in a scan or a description.
   */
  public Schema schema() {
    try {
      OpenFile table = closed ? header : call(header::tabular);
      return Scans.schema(
          table.archive() == null ? table.schema() : VerbatimSource.SCHEMA, Selection.ALL);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a sentence for each fault that salvaging has stepped over. */
  public List<String> damage() {
    return header.table().remarks(Table.Remark.DAMAGE);
  }

  /**
   * Reads some of its columns and rows. Several scans may be open at once, and closing this file
   * ends them all.
   *
   * @throws IllegalArgumentException if the selection does not suit the file
   */
  public BatchReader scan(Selection selection) throws IOException {
    return call(
        () -> {
          // A wrong name must not use up a stream.
          header.tabular().requireColumns();
          header.tabular().columns(selection);
          boolean first = unread != null;
          OpenFile file = first ? take() : reopen();
          Closeable owned = first ? () -> {} : file;
          try {
            return input.closeLater(new Scan(file.tabular().scan(selection), owned));
          } catch (IOException | RuntimeException e) {
            try (owned) {
              throw e;
            }
          }
        });
  }

  /** A reader, with what was opened for it alone. */
  private final class Scan implements BatchReader {
    private final BatchReader reader;
    private final Closeable owned;

    Scan(BatchReader reader, Closeable owned) {
      this.reader = reader;
      this.owned = owned;
    }

    @Override
    public Schema schema() {
      return reader.schema();
    }

    @Override
    public @Nullable Batch next() throws IOException {
      return reader.next();
    }

    @Override
    public void close() throws IOException {
      try (owned) {
        input.forget(this);
        reader.close();
      }
    }
  }

  /** Says what it holds and how that is stored, reading its rows only if it must. */
  public Description describe() throws IOException {
    return pass(file -> new Description(Inspection.describe(file), file.input().size()));
  }

  /** Plans to compress it, restore it or convert it, whichever gives a file of this kind. */
  public Plan plan(FileKind kind) {
    return plan(kind, Selection.ALL, WriteOptions.DEFAULT);
  }

  /**
   * Does the same for a part of it, and with options.
   *
   * @throws IllegalArgumentException if the selection or an option does not suit the file
   */
  public Plan plan(FileKind kind, Selection selection, WriteOptions options) {
    requireOpen();
    Function<OpenFile, Transfer> transfer =
        file -> new Transfer(file, file.target(kind.kind), selection, options);
    return new Plan(this, plan(transfer), transfer, false);
  }

  Transfer plan(Function<OpenFile, Transfer> transfer) {
    return Scope.get(context, () -> transfer.apply(header));
  }

  /** Plans to give back the file that it was made from, or else the nearest plain file. */
  public Plan restore() {
    return plan(restoredKind());
  }

  /** Decodes all of a compressed file, checks every checksum, and returns what that has shown. */
  public String verify() throws IOException {
    return pass(Inspection::decode);
  }

  /** Compares a compressed file with its original, and returns what is the same. */
  public String verify(Input original) throws IOException {
    return verify(original, ReadOptions.DEFAULT, Selection.ALL, Loss.NONE);
  }

  /**
   * Does the same for an original that takes options, or of which a part was compressed.
   *
   * @param loss the points that were dropped, for a format that does not record it
   * @throws dev.crimp.CrimpException at the first difference
   */
  public String verify(Input original, ReadOptions reading, Selection selection, Loss loss)
      throws IOException {
    return pass(
        file -> {
          try (Source other = Comparison.Original.open(original)) {
            return Inspection.compare(
                file,
                new Comparison.Original(other, reading.kind, reading.settings, selection, loss));
          }
        });
  }

  <T> T pass(Pass<T> pass) throws IOException {
    return call(
        () -> {
          if (unread != null) {
            return pass.run(take());
          }
          OpenFile file = reopen();
          try (Source again = file.input()) {
            T result = pass.run(file);
            again.confirm();
            return result;
          }
        });
  }

  private <T> T call(Scope.Work<T> work) throws IOException {
    requireOpen();
    try {
      return Scope.call(context, work);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException(name() + " is closed");
    }
  }

  private OpenFile take() {
    unread = null;
    return header;
  }

  /** Takes back a file that a pass was given and has not read. */
  void putBack(OpenFile file) {
    if (file.equals(header)) {
      unread = header;
    }
  }

  private OpenFile reopen() throws IOException {
    Input again = input.again();
    if (again == null) {
      throw new IllegalStateException(name() + " is a stream that has been read");
    }
    return OpenFile.takeOver(Source.open(again), options.kind, options.settings);
  }

  /** Closes the input, and fails if it changed while it was read. */
  @Override
  public void close() throws IOException {
    closed = true;
    input.close();
  }
}
