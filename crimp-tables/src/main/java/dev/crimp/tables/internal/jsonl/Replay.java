package dev.crimp.tables.internal.jsonl;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shreds a line as the last one with its {@link Skeletons skeleton} was, without walking its
 * containers. That holds for as long as no {@link Punctuation} is corrected, since only a
 * correction changes what is expected of later lines.
 */
final class Replay {
  /**
   * One value that is not null. Each of its bounds is a gap of the line and a distance from there.
   */
  private record Action(
      Shredder shredder, int index, int size, int startGap, int start, int endGap, int end) {}

  /** The values of a line, each after those that it holds. */
  private static final class Script {
    Action[] actions = {};

    /** The count of corrections at which the actions are right. */
    long corrections = -1;
  }

  private final byte[] text;
  private final Skeletons<Script> skeletons;
  private @Nullable List<Action> recording;
  private long corrections;

  Replay(byte[] text) {
    this.text = text;
    skeletons = new Skeletons<>(text, true);
  }

  /** Does what {@link Shredder#read} does, for the value of a line. */
  int read(Shredder root, int start) {
    Script script = skeletons.match(start);
    if (script == null) {
      int end = root.read(start, 0);
      skeletons.learn(start, Syntax.lineEnd(text, end), Script::new);
      return end;
    }
    return script.corrections == corrections && script.actions.length > 0
        ? play(script.actions)
        : record(script, root, start);
  }

  private int play(Action[] actions) {
    int[] gaps = skeletons.gapStarts;
    int end = 0;
    for (Action action : actions) {
      int start = gaps[action.startGap] + action.start;
      end = gaps[action.endGap] + action.end;
      action.shredder.take(start, end, action.size, action.shredder.fill(action.index));
    }
    return end;
  }

  private int record(Script script, Shredder root, int start) {
    skeletons.countMiss();
    List<Action> actions = new ArrayList<>();
    script.corrections = corrections;
    recording = actions;
    int end = root.read(start, 0);
    recording = null;
    script.actions = actions.toArray(new Action[0]);
    return end;
  }

  /** Is told of each value that a shredder has read. */
  void note(Shredder shredder, int index, int start, int end) {
    if (recording != null) {
      int[] gaps = skeletons.gapStarts;
      int first = skeletons.gapOf(start);
      int last = skeletons.gapOf(end);
      recording.add(
          new Action(
              shredder, index, shredder.size, first, start - gaps[first], last, end - gaps[last]));
    }
  }

  /** Is told of each correction, and of each gap that holds a value. */
  void forget() {
    corrections++;
  }
}
