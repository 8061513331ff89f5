package dev.crimp.points.internal.file;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Batch;
import java.util.Arrays;
import java.util.List;

/** What a batch of a cloud file holds beside its columns. Its first byte says which of these. */
public enum Residue {
  /** The padding of binary points, from {@code PointRecords.padding}. */
  PADDING,
  /** What lies between the numbers of text points; see {@link Gaps}. */
  GAPS,
  /** Bytes of the file that hold no data: zeros, blanks, comments, counts. */
  FILLER,
  /** Any other bytes of the file. */
  DATA,
  /** Items of a PLY element, in a form that compresses better than their bytes. */
  ELEMENTS;

  /** Returns the residue with this content, or none if there is no content. */
  public byte[] of(byte[] content) {
    if (content.length == 0) {
      return content;
    }
    byte[] residue = new byte[content.length + 1];
    residue[0] = tag();
    System.arraycopy(content, 0, residue, 1, content.length);
    return residue;
  }

  @SuppressWarnings("EnumOrdinal") // The order is part of the format.
  private byte tag() {
    return (byte) ordinal();
  }

  /** Returns a batch of no points that has this content. */
  public Batch batch(byte[] content) {
    return new Batch(0, List.of(), of(content));
  }

  public boolean starts(byte[] residue) {
    return residue.length > 0 && residue[0] == tag();
  }

  /** Undoes {@link #of}. */
  public byte[] content(byte[] residue) {
    if (residue.length > 0 && !starts(residue)) {
      throw new CrimpException("what is stored beside the points does not fit their kind of file");
    }
    return residue.length == 0 ? residue : Arrays.copyOfRange(residue, 1, residue.length);
  }

  /** Returns the bytes of the file that a batch of no points stands for. */
  public static byte[] verbatim(byte[] residue) {
    return (FILLER.starts(residue) ? FILLER : DATA).content(residue);
  }

  /** Returns whether a file without this residue has lost more than its spelling. */
  public static boolean holdsValues(byte[] residue) {
    return DATA.starts(residue) || ELEMENTS.starts(residue);
  }
}
