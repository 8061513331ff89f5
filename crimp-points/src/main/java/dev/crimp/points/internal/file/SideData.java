package dev.crimp.points.internal.file;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Batch;
import java.util.Arrays;
import java.util.List;

/** What a batch of a cloud file holds beside its columns. Its first byte says which of these. */
public enum SideData {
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

  /** Returns the side data with this content, or none if there is no content. */
  public byte[] of(byte[] content) {
    if (content.length == 0) {
      return content;
    }
    byte[] sideData = new byte[content.length + 1];
    sideData[0] = tag();
    System.arraycopy(content, 0, sideData, 1, content.length);
    return sideData;
  }

  @SuppressWarnings("EnumOrdinal") // The order is part of the format.
  private byte tag() {
    return (byte) ordinal();
  }

  /** Returns a batch of no points that has this content. */
  public Batch batch(byte[] content) {
    return new Batch(0, List.of(), of(content));
  }

  public boolean starts(byte[] sideData) {
    return sideData.length > 0 && sideData[0] == tag();
  }

  /** Undoes {@link #of}. */
  public byte[] content(byte[] sideData) {
    if (sideData.length > 0 && !starts(sideData)) {
      throw new CrimpException("what is stored beside the points does not fit their kind of file");
    }
    return sideData.length == 0 ? sideData : Arrays.copyOfRange(sideData, 1, sideData.length);
  }

  /** Returns the bytes of the file that a batch of no points stands for. */
  public static byte[] verbatim(byte[] sideData) {
    return (FILLER.starts(sideData) ? FILLER : DATA).content(sideData);
  }

  /** Returns whether a file without this side data has lost more than its spelling. */
  public static boolean holdsValues(byte[] sideData) {
    return DATA.starts(sideData) || ELEMENTS.starts(sideData);
  }
}
