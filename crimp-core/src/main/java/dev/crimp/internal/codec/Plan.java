package dev.crimp.internal.codec;

import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * What a search chose for one sequence and for those inside it. Following a plan on other values
 * may cost bytes, and never data. It borrows nothing, so it may outlive a call. One thread only.
 */
final class Plan {
  /** Whether the values are stored through a dictionary, and in which order its entries are. */
  enum Entries {
    UNDECIDED,
    NONE,
    SORTED,
    BY_USE
  }

  /** What the leaf of the small mode does first. Any other step is searched for each time. */
  enum LeafStep {
    UNDECIDED,
    BINS,
    DELTA
  }

  private static final Reusable<Plan> REUSED = new Reusable<>(scratch -> new Plan());

  /** Whether {@link #transform} and the estimates are known. */
  boolean chosen;

  Entries entries = Entries.UNDECIDED;

  int entryCount;
  LeafStep leafStep = LeafStep.UNDECIDED;

  /** The estimated bits a value with no dictionary, and how many of those go to corrections. */
  double bits;

  double correctionBits;

  private @Nullable Transform transform;
  private double scale;
  private boolean single;
  private long factor;
  private @Nullable Plan first;
  private @Nullable Plan second;

  /** Borrows a plan with nothing chosen. */
  static Plan lend(Scratch scratch) {
    return scratch.lend(REUSED).forget();
  }

  Plan forget() {
    chosen = false;
    entries = Entries.UNDECIDED;
    leafStep = LeafStep.UNDECIDED;
    transform = null;
    correctionBits = 0;
    forgetInner();
    return this;
  }

  void forgetInner() {
    if (first != null) {
      first.forget();
    }
    if (second != null) {
      second.forget();
    }
  }

  /** Returns the first step, which may be borrowed, or null for the leaf. */
  @Nullable Transform transform(Scratch scratch) {
    // The objects that were chosen have been lent again since; only their kind still counts.
    if (transform instanceof Decimal) {
      return Decimal.lend(scale, single, scratch);
    }
    return transform instanceof Factor ? Factor.lend(factor, scratch) : transform;
  }

  /** Starts with a transform, and goes on with the transforms of another plan. */
  void startWith(Transform step, Plan reduced, Scratch scratch) {
    transform = step;
    if (step instanceof Decimal decimal) {
      scale = decimal.scale();
      single = decimal.single();
    } else if (step instanceof Factor multiple) {
      factor = multiple.factor();
    }
    Plan inner = first().forget();
    inner.chosen = true;
    inner.bits = reduced.bits;
    inner.correctionBits = reduced.correctionBits;
    Transform next = reduced.transform(scratch);
    if (next != null) {
      inner.startWith(next, reduced.first(), scratch);
    }
  }

  /**
   * Returns the plan of a transform's reduced values, of a dictionary's entries, or of differences.
   */
  Plan first() {
    if (first == null) {
      first = new Plan();
    }
    return first;
  }

  /** Returns the plan of a transform's corrections, or of a dictionary's codes. */
  Plan second() {
    if (second == null) {
      second = new Plan();
    }
    return second;
  }
}
