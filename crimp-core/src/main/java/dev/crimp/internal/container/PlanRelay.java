package dev.crimp.internal.container;

import dev.crimp.internal.relation.RelationPlan;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Passes the relations of every eighth chunk on to later ones. Which chunk follows which depends on
 * their places alone, so the bytes do not depend on the threads.
 */
final class PlanRelay {
  private static final int CHUNKS_PER_SEARCH = 8;

  /** A plan is first used this many chunks on, so that a few workers never wait for it. */
  private static final int LAG = 3;

  /** The plan that a chunk follows, and where it leaves its own. Any thread may use it. */
  record Leg(CompletableFuture<RelationPlan> followed, CompletableFuture<RelationPlan> found) {
    /** Returns the leg of a chunk that searches, and that no other follows. */
    static Leg alone() {
      return new Leg(
          CompletableFuture.completedFuture(RelationPlan.NONE), new CompletableFuture<>());
    }
  }

  private final Set<CompletableFuture<RelationPlan>> awaited = ConcurrentHashMap.newKeySet();
  private CompletableFuture<RelationPlan> current = Leg.alone().followed();
  private CompletableFuture<RelationPlan> coming = current;
  private long chunks;

  /** Returns the leg of the next chunk, which must complete {@code found}. One thread only. */
  Leg next() {
    long place = chunks++ % CHUNKS_PER_SEARCH;
    if (place == 0) {
      Leg leader = Leg.alone();
      coming = leader.found();
      awaited.removeIf(CompletableFuture::isDone);
      awaited.add(coming);
      return leader;
    }
    current = place == LAG ? coming : current;
    return new Leg(current, new CompletableFuture<>());
  }

  /** Frees the workers that wait for a chunk that will never be coded. */
  void abandon() {
    awaited.forEach(plan -> plan.complete(RelationPlan.NONE));
  }
}
