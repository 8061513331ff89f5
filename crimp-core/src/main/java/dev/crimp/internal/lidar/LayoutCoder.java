package dev.crimp.internal.lidar;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.TokenCoder;
import dev.crimp.internal.entropy.Tokens;
import java.util.Arrays;

/** Codes a {@link Layout}, and learns from sweep to sweep. A decoder fills it in. */
final class LayoutCoder {
  /** The most firings that are stepped over one by one. */
  private static final int LONGEST_WALK = 32;

  /** A jump is cheaper than to step over this many beams that usually return. */
  private static final int MOST_SURPRISES = 6;

  /** How a row's beam is reached from the last one's. Several moves together count as a jump. */
  private static final int WITHIN = 0;

  private static final int FORWARD = 1;
  private static final int BACKWARD = 2;
  private static final int JUMPED = FORWARD | BACKWARD;

  /** The contexts of numbers. */
  private static final int RUN_BEAM = 0;

  private static final int RUN_LENGTH = 1;
  private static final int JUMP = 2;
  private static final int LISTED = 4;
  private static final int FAR = 5;
  private static final int NEW_ROUND = 6;
  private static final int OLD_ROUND = 7;
  private static final int AFTER_JUMP = 8;
  private static final int IN_ROUND = 9;
  private static final int IN_RUN = IN_ROUND + 9;

  private final Tokens numbers = new Tokens(IN_RUN + 5);
  private final int[] returns = BitCoder.counters(256);
  private final int[] jumps = BitCoder.counters(16);
  private final int[] turns = BitCoder.counters(2);
  private final int[] shortcuts = BitCoder.counters(2);
  private final int[] blanks = BitCoder.counters(256);
  private final int[] hits = BitCoder.counters(256);
  private final int[] leaps = BitCoder.counters(1);

  /**
   * How a layout is coded.
   *
   * @param stride the usual azimuth steps from one point of a beam to the next; at least 1
   * @param listed how many azimuths are listed first, for all beams to share; 0 if they have their
   *     own
   * @param scrambled whether a beam's rows must be sorted by azimuth to lie side by side
   */
  record Plan(boolean byFiring, boolean blanks, boolean scrambled, int stride, int listed) {
    void write(ByteWriter out) {
      out.u8((byFiring ? 1 : 0) | (blanks ? 2 : 0) | (scrambled ? 4 : 0));
      out.varint(stride - 1);
      out.varint(listed);
    }

    static Plan read(ByteReader in, int rows) {
      int flags = in.count("the flags of a sweep's layout", 7);
      return new Plan(
          (flags & 1) != 0,
          (flags & 2) != 0,
          (flags & 4) != 0,
          in.count("the stride of a sweep", Rig.MAX_TURN) + 1,
          in.count("the count of firings", rows));
    }
  }

  /** An encoder gives the listed azimuths in order, and a decoder room for them. */
  void code(TokenCoder coder, Plan plan, Layout layout, int beams, int[] list) {
    byte[] moves = new byte[layout.byFiring ? layout.rows : 0];
    if (!layout.byFiring) {
      runs(coder, layout, beams);
    } else if (!fullRounds(coder, layout, beams, moves)) {
      rounds(coder, layout, beams, moves, plan.scrambled);
    }
    if (plan.blanks) {
      blanks(coder, layout, beams);
    }
    for (int i = 0, last = 0; i < list.length; i++) {
      last += plan.stride + coder.number(list[i] - last - plan.stride, numbers, LISTED);
      list[i] = last;
    }
    int[] places = list.length > 0 && coder.encodes() ? places(layout, list) : layout.azimuths;
    if (layout.byFiring) {
      inRounds(coder, layout, places, moves, beams);
    } else if (list.length > 0) {
      alongList(coder, layout, places, list.length, beams);
    } else {
      inRuns(coder, layout, plan.stride, beams);
    }
    for (int row = 0; list.length > 0 && !coder.encodes() && row < layout.rows; row++) {
      layout.azimuths[row] = list[checked(places[row], list.length, coder)];
    }
  }

  private static int[] places(Layout layout, int[] list) {
    int[] placeOf = new int[list[list.length - 1] - list[0] + 1];
    for (int i = 0; i < list.length; i++) {
      placeOf[list[i] - list[0]] = i;
    }
    int[] places = new int[layout.rows];
    for (int row = 0; row < places.length; row++) {
      places[row] = layout.blank[row] ? 0 : placeOf[layout.azimuths[row] - list[0]];
    }
    return places;
  }

  private static int checked(int index, int size, TokenCoder coder) {
    if (index < 0 || index >= size) {
      throw coder.damaged("a sweep names a beam, row or firing that it does not have");
    }
    return index;
  }

  private void runs(TokenCoder coder, Layout layout, int beams) {
    for (int row = 0, beam = -1, length = 0; row < layout.rows; row += length) {
      int end = row + 1;
      while (coder.encodes() && end < layout.rows && layout.beams[end] == layout.beams[row]) {
        end++;
      }
      beam =
          checked(
              beam + 1 + coder.number(layout.beam(row) - beam - 1, numbers, RUN_BEAM),
              beams,
              coder);
      length += coder.number(end - row - length, numbers, RUN_LENGTH);
      Arrays.fill(
          layout.beams, row, row + checked(length - 1, layout.rows - row, coder) + 1, (byte) beam);
    }
  }

  /**
   * Asks each beam in turn whether the row is its own, given whether it and its neighbours
   * returned. A jump leads to any beam, and says which way to go on from there.
   */
  private void rounds(TokenCoder coder, Layout layout, int beams, byte[] moves, boolean scrambled) {
    int[] returned = new int[beams + 2];
    for (int row = 0, beam = beams - 1, way = 1, recent = 0, jumped = 0; row < layout.rows; row++) {
      int own = layout.beam(row);
      int from = beam;
      int move = WITHIN;
      jumped <<= 1;
      for (int asked = 0; ; asked++) {
        int last = beam;
        beam += way;
        if (beam == beams || beam < 0) {
          beam -= way * beams;
          move = way > 0 ? FORWARD : BACKWARD;
        }
        int past = returned[beam + 1];
        int context =
            (past & 7) << 5
                | (returned[last + 1] & 2) << 3
                | (returned[beam + 1 + way] & 1) << 3
                | (recent & 7);
        boolean hit = coder.bit(beam == own, returns, context);
        if (!hit
            && asked == 0
            && coder.bit(
                coder.encodes() && isJump(returned, from, own, way, scrambled),
                jumps,
                (past & 3) << 2 | (jumped >> 1 & 3))) {
          beam =
              checked(
                  from + coder.number(own - from, numbers, JUMP + (jumped >> 1 & 1)), beams, coder);
          int ahead = row + 1 < layout.rows ? layout.beam(row + 1) - own : 0;
          way =
              scrambled
                      && coder.bit(
                          ahead * way < 0 && Math.abs(ahead) < beams / 4, turns, jumped >> 1 & 1)
                  ? -way
                  : way;
          jumped |= 1;
          move = scrambled ? JUMPED : beam <= from ? FORWARD : WITHIN;
          break;
        }
        recent = recent << 1 | (hit ? 1 : 0);
        returned[beam + 1] = past << 1 | (recent & 1);
        if (hit) {
          break;
        }
        checked(asked + 1, beams, coder);
      }
      layout.beams[row] = (byte) beam;
      moves[row] = (byte) move;
    }
  }

  private static boolean isJump(int[] returned, int from, int to, int way, boolean scrambled) {
    int beams = returned.length - 2;
    int surprises = 0;
    for (int beam = from; beam != to && surprises <= MOST_SURPRISES; ) {
      surprises += beam == from ? 0 : scrambled ? 2 : (returned[beam + 1] & 3) == 3 ? 1 : 0;
      beam = beam + way == beams ? 0 : beam + way < 0 ? beams - 1 : beam + way;
    }
    return from == to || surprises > MOST_SURPRISES;
  }

  /** Returns whether every round has every beam, and if so fills in the layout. */
  private boolean fullRounds(TokenCoder coder, Layout layout, int beams, byte[] moves) {
    int row = 0;
    for (int beam = 0; coder.encodes() && row < layout.rows && layout.beam(row) == beam; row++) {
      beam = beam + 1 == beams ? 0 : beam + 1;
    }
    if (!coder.bit(row == layout.rows, shortcuts, 0)) {
      return false;
    }
    for (int first = 0; first < layout.rows; first += beams) {
      moves[first] = FORWARD;
      for (int beam = 0; beam < Math.min(beams, layout.rows - first); beam++) {
        layout.beams[first + beam] = (byte) beam;
      }
    }
    return true;
  }

  private void blanks(TokenCoder coder, Layout layout, int beams) {
    boolean[] blank = layout.blank;
    int[] ofBeam = new int[beams + 1];
    for (int row = 0, recent = 0, start = 0, length = 0; row < layout.rows; row++) {
      int beam = layout.beam(row);
      int context;
      if (layout.byFiring) {
        context =
            (ofBeam[beam] & 15) << 4
                | (ofBeam[beam + 1] & 1) << 3
                | (recent & 1) << 2
                | (recent & 2)
                | (recent >> 3 & 1);
      } else {
        if (row > 0 && layout.beams[row] != layout.beams[row - 1]) {
          length = row - start;
          start = row;
        }
        int up = row - length;
        context = (recent & 31) << 3;
        if (length > 1 && up > 0) {
          context |= (blank[up - 1] ? 4 : 0) | (blank[up] ? 2 : 0) | (blank[up + 1] ? 1 : 0);
        }
      }
      blank[row] = coder.bit(blank[row], blanks, context);
      recent = recent << 1 | (blank[row] ? 1 : 0);
      ofBeam[beam] = ofBeam[beam] << 1 | (recent & 1);
    }
  }

  /** The beams of one firing share an azimuth, or nearly. */
  private void inRounds(TokenCoder coder, Layout layout, int[] places, byte[] moves, int beams) {
    boolean shared = coder.bit(coder.encodes() && areShared(layout, places, moves), shortcuts, 1);
    int[] lastChange = new int[beams];
    // Two rounds back, since a sensor with two returns fires each azimuth twice.
    int[] advances = new int[2];
    for (int row = 0, last = 0, move = JUMPED, change = 0, round = 0; row < layout.rows; row++) {
      move |= moves[row];
      if (layout.blank[row]) {
        continue;
      }
      if (move == FORWARD) {
        round ^= 1;
        advances[round] += coder.number(places[row] - last - advances[round], numbers, NEW_ROUND);
        last += advances[round];
      } else if (move != WITHIN) {
        last +=
            coder.number(places[row] - last, numbers, move == BACKWARD ? OLD_ROUND : AFTER_JUMP);
      } else if (!shared) {
        int beam = layout.beam(row);
        int context = IN_ROUND + 4 + 3 * Integer.signum(lastChange[beam]) + Integer.signum(change);
        change = coder.number(places[row] - last, numbers, context);
        lastChange[beam] = change;
        last += change;
      }
      places[row] = last;
      move = WITHIN;
    }
  }

  private static boolean areShared(Layout layout, int[] places, byte[] moves) {
    for (int row = 0, last = 0, move = JUMPED; row < layout.rows; row++) {
      move |= moves[row];
      if (!layout.blank[row]) {
        if (move == WITHIN && places[row] != last) {
          return false;
        }
        last = places[row];
        move = WITHIN;
      }
    }
    return true;
  }

  /**
   * Asks each listed firing in turn whether the row is its own, given whether earlier beams had it.
   */
  private void alongList(TokenCoder coder, Layout layout, int[] places, int listed, int beams) {
    int[] next = new int[beams];
    byte[] taken = new byte[listed + 1];
    for (int row = 0, recent = 0; row < layout.rows; row++) {
      int beam = layout.beam(row);
      int place = Math.min(listed - 1, next[beam]++);
      if (layout.blank[row]) {
        continue;
      }
      int own = places[row];
      for (int asked = 0; ; asked++, place++) {
        checked(place, listed, coder);
        boolean hit =
            coder.bit(
                place == own,
                hits,
                (taken[place] & 15) << 4 | (taken[place + 1] & 1) << 3 | (recent & 7));
        if (!hit && asked == 0 && coder.bit(own < place || own > place + LONGEST_WALK, leaps, 0)) {
          place = checked(place + coder.number(own - place, numbers, FAR), listed, coder);
          break;
        }
        recent = recent << 1 | (hit ? 1 : 0);
        taken[place] = (byte) (taken[place] << 1 | (recent & 1));
        if (hit) {
          break;
        }
        checked(asked, LONGEST_WALK, coder);
      }
      places[row] = place;
      next[beam] = place + 1;
    }
  }

  private void inRuns(TokenCoder coder, Layout layout, int stride, int beams) {
    int[] last = new int[beams];
    for (int row = 0, change = 0; row < layout.rows; row++) {
      int beam = layout.beam(row);
      last[beam] += stride;
      if (!layout.blank[row]) {
        int context = IN_RUN + 2 + Math.max(-2, Math.min(2, change));
        change = coder.number(layout.azimuths[row] - last[beam], numbers, context);
        last[beam] += change;
        layout.azimuths[row] = last[beam];
      }
    }
  }
}
