package dev.crimp.internal.container;

import dev.crimp.internal.relation.RelationPlan;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Passes the relations of every eighth chunk on to later ones. Which chunk follows which depends on
 * their places alone, so the bytes do not depend on the threads.
 */
final class PlanRelay {
  private static final int CHUNKS_PER_SEARCH = 8;

  /** A plan is first used this many chunks on, so that a few workers never wait for it. */
  private static final int LAG = 3;

  /**
   * A plan that is set once. This is no {@code CompletableFuture}, since a thread of the common
   * pool runs other tasks while it waits for one, and they would borrow its batch's memory.
   */
  static final class Pending {
    private final Semaphore ready = new Semaphore(0);
    private volatile @Nullable RelationPlan plan;

    /** Does nothing if there is a plan already. */
    synchronized void set(RelationPlan found) {
      if (plan == null) {
        plan = found;
        ready.release();
      }
    }

    RelationPlan await() {
      ready.acquireUninterruptibly();
      ready.release();
      return Objects.requireNonNull(plan);
    }
  }

  /** The plan that a chunk follows, and where it leaves its own. Any thread may use it. */
  record Leg(Pending followed, Pending found) {
    /** Returns the leg of a chunk that searches. */
    static Leg alone() {
      Pending none = new Pending();
      none.set(RelationPlan.NONE);
      return new Leg(none, new Pending());
    }
  }

  private final Set<Pending> awaited = ConcurrentHashMap.newKeySet();
  private Pending current = Leg.alone().followed();
  private Pending coming = current;
  private long chunks;

  /** Returns the leg of the next chunk, which must set {@code found}. One thread only. */
  Leg next() {
    long place = chunks++ % CHUNKS_PER_SEARCH;
    if (place == 0) {
      Leg leader = Leg.alone();
      coming = leader.found();
      awaited.removeIf(pending -> pending.plan != null);
      awaited.add(coming);
      return leader;
    }
    current = place == LAG ? coming : current;
    return new Leg(current, new Pending());
  }

  /** Frees the workers that wait for a chunk that will never be coded. */
  void abandon() {
    awaited.forEach(pending -> pending.set(RelationPlan.NONE));
  }
}
