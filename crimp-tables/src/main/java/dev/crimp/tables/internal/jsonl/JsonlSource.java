package dev.crimp.tables.internal.jsonl;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.SpareBuffers;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The second pass over a file: batches from which {@link JsonlRestorer} gives the same bytes. */
final class JsonlSource implements TableSource {
  private final InputStream in;
  private final Structure structure;
  private final Schema schema;
  private final List<Piece> pieces;
  private final int longest;
  private final SpareBuffers spare;
  private int piecesRead;

  /** The text of a piece that fills several batches, and how far it has been read. */
  private byte @Nullable [] large;

  private int largeRead;

  /** The stream is at the start of the file that was surveyed. */
  JsonlSource(InputStream in, Survey survey) {
    this.in = in;
    structure = new Structure(survey);
    schema = structure.schema();
    pieces = survey.pieces;
    spare = survey.spare;
    longest = pieces.stream().mapToInt(Piece::length).max().orElse(0);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  List<String> notes() {
    return structure.notes();
  }

  double fractionRead() {
    return (double) piecesRead / pieces.size();
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    if (large != null) {
      return nextOfLarge(large);
    } else if (piecesRead == pieces.size()) {
      return null;
    }
    Piece piece = pieces.get(piecesRead++);
    byte[] text =
        spare.take(Math.min(longest, piece.length() + piece.length() / 8) + Syntax.PADDING);
    if (Survey.fill(in, text, 0, piece.length()) < piece.length()
        || Piece.checksum(text, 0, piece.length()) != piece.checksum()) {
      throw new CrimpException("it changed while it was read; try again when nothing writes to it");
    }
    Syntax.close(text, piece.length());
    if (structure.cells(piece) >= Lines.MAX_CELLS) {
      largeRead = 0;
      return nextOfLarge(text);
    }
    return () -> {
      Lines.Reading lines = new Lines.Reading(structure, text, piece.rows());
      if (lines.read(piece, 0) < piece.length()) {
        throw new IllegalStateException("a piece has more cells than were counted");
      }
      Batch batch = lines.finish();
      spare.giveBack(text);
      return batch;
    };
  }

  /** Only shredding shows where such a batch ends, so this thread does it. */
  private Supplier<Batch> nextOfLarge(byte[] text) {
    Piece piece = pieces.get(piecesRead - 1);
    Lines.Reading lines = new Lines.Reading(structure, text, 0);
    largeRead = lines.read(piece, largeRead);
    large = largeRead < piece.length() ? text : null;
    Batch batch = lines.finish();
    return () -> batch;
  }
}
