package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import java.io.IOException;

/** The cells of one QB matrix: slices of constant z, plain or as runs. */
final class QbCells implements Cells.Visitor {
  private static final int RUN = 2;
  private static final int END_OF_SLICE = 6;

  /** A run takes three words, so shorter ones are spelt out. */
  private static final int LEAST_RUN = 3;

  /** The longest run that a reader with signed counts takes. */
  private static final int MAX_RUN = Integer.MAX_VALUE;

  private static final String WHAT = "the cells of a matrix";

  private final Coding coding;
  private final long sliceCells;
  private final VoxelOutput out;
  private long cellsDone;
  private int runWord;
  private long runLength;

  /** What the header says of the cells. */
  record Coding(boolean blueFirst, boolean rightHanded, boolean compressed) {
    static Coding of(int bits) {
      return new Coding((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0);
    }

    int bits() {
      return (blueFirst ? 1 : 0) | (rightHanded ? 2 : 0) | (compressed ? 4 : 0);
    }

    /** Turns a stored word into ARGB, or back. */
    int swap(int word) {
      return blueFirst ? word : Voxels.swapRedAndBlue(word);
    }
  }

  /** Takes the cells that are not empty. */
  interface Found {
    void accept(long x, long y, long z, int colour);
  }

  private QbCells(Volume box, Coding coding, VoxelOutput out) {
    this.coding = coding;
    this.sliceCells = box.sizeX() * box.sizeY();
    this.out = out;
  }

  /** Reads the cells, and asks {@code room} before each run of voxels. */
  static void read(VoxelInput in, Volume box, Coding coding, Collector room, Found found)
      throws IOException {
    long cells = box.sizeX() * box.sizeY();
    boolean runs = coding.compressed();
    for (long slice = 0; slice < box.sizeZ() && (runs || cells > 0); slice++) {
      long z = box.z() + (coding.rightHanded() ? box.sizeZ() - 1 - slice : slice);
      for (long cell = 0; runs || cell < cells; ) {
        int word = in.i32(WHAT);
        long length = 1;
        if (runs && word == END_OF_SLICE) {
          break;
        } else if (runs && word == RUN) {
          length = in.u32(WHAT);
          word = in.i32(WHAT);
        }
        if (length > cells - cell) {
          throw new CrimpException(in.offset() - Integer.BYTES, "cells go past the end of a slice");
        }
        if ((word & Voxels.OPAQUE) != 0) {
          if (length > 1) {
            room.expect(length);
          }
          spread(box, cell, length, z, coding.swap(word), found);
        }
        cell += length;
      }
    }
  }

  private static void spread(Volume box, long cell, long length, long z, int colour, Found found) {
    long x = cell % box.sizeX();
    long y = cell / box.sizeX();
    for (long i = 0; i < length; i++) {
      found.accept(box.x() + x, box.y() + y, z, colour);
      if (++x == box.sizeX()) {
        x = 0;
        y++;
      }
    }
  }

  static void write(Voxels voxels, Volume box, Coding coding, VoxelOutput out) throws IOException {
    QbCells cells = new QbCells(box, coding, out);
    if (cells.sliceCells > 0) {
      Cells.walk(voxels, box, Volume.Z, Volume.Y, coding.rightHanded(), cells);
    } else if (coding.compressed()) {
      for (long slice = 0; slice < box.sizeZ(); slice++) {
        out.i32(END_OF_SLICE);
      }
    }
  }

  @Override
  public void gap(long cells) throws IOException {
    add(0, cells);
  }

  @Override
  public void voxel(int colour) throws IOException {
    add(coding.swap(QbFile.visible(colour)), 1);
  }

  private void add(int word, long cells) throws IOException {
    for (long left = cells; left > 0; ) {
      if (word != runWord) {
        endRun();
        runWord = word;
      }
      long length = Math.min(left, sliceCells - cellsDone);
      runLength += length;
      cellsDone += length;
      left -= length;
      if (cellsDone == sliceCells) {
        endRun();
        cellsDone = 0;
        if (coding.compressed()) {
          out.i32(END_OF_SLICE);
        }
      }
    }
  }

  private void endRun() throws IOException {
    while (coding.compressed() && runLength >= LEAST_RUN) {
      int length = (int) Math.min(runLength, MAX_RUN);
      out.i32(RUN);
      out.i32(length);
      out.i32(runWord);
      runLength -= length;
    }
    for (; runLength > 0; runLength--) {
      out.i32(runWord);
    }
  }
}
