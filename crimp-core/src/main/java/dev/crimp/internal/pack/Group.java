package dev.crimp.internal.pack;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers whole entries for one batch of the main table, with a chunk for those that are alike. */
final class Group {
  /** How many chunks of like columns a batch is tried in, which keeps the work linear. */
  private static final int TRIES = 32;

  private final List<Piece> pieces = new ArrayList<>();
  private final List<Joiner> members = new ArrayList<>();

  /** The places of the members that take more, the latest first. */
  private final Map<Object, Deque<Integer>> open = new HashMap<>();

  private long weight;

  boolean isEmpty() {
    return pieces.isEmpty();
  }

  boolean hasRoomFor(Survey entry, List<Batch> batches) {
    Schema schema = entry.schema();
    if (weight + entry.weight() > Survey.GROUP) {
      return isEmpty();
    }
    return schema == null
        || batches.isEmpty()
        || alike(entry.item().stream(schema), schema).stream()
            .allMatch(member -> members.get(member).hasRoomFor(batches.get(0)));
  }

  private Deque<Integer> alike(String stream, Schema schema) {
    return open.computeIfAbsent(Joiner.likeness(stream, schema), key -> new ArrayDeque<>());
  }

  void add(Survey entry, List<Batch> batches) {
    weight += entry.weight();
    Schema schema = entry.schema();
    if (schema == null || batches.isEmpty()) {
      pieces.add(new Piece(entry.head(), 0, Piece.NONE, Piece.NONE));
      return;
    }
    String stream = entry.item().stream(schema);
    // Bricks are sorted within a chunk, and a part of a cloud is no frame.
    boolean shares =
        schema.kind() != DataKind.VOXELS
            && batches.stream().filter(batch -> batch.rows() > 0).count() <= 1;
    for (int i = 0; i < batches.size(); i++) {
      int member = place(batches.get(i), stream, schema, shares);
      pieces.add(new Piece(entry.head(), i, member, members.get(member).count() - 1));
    }
  }

  private int place(Batch batch, String stream, Schema schema, boolean shares) {
    Deque<Integer> candidates = shares ? alike(stream, schema) : new ArrayDeque<>();
    for (int member : candidates) {
      if (members.get(member).hasRoomFor(batch) && members.get(member).add(batch)) {
        return member;
      }
    }
    Joiner fresh = new Joiner(stream, schema);
    fresh.add(batch);
    candidates.addFirst(members.size());
    if (candidates.size() > TRIES) {
      candidates.removeLast();
    }
    members.add(fresh);
    return members.size() - 1;
  }

  /** Returns the group of one batch of an entry that is too large to share any. */
  static Batch of(Survey entry, Schema schema, int index, Batch batch) {
    Joiner alone = new Joiner(entry.item().stream(schema), schema);
    alone.add(batch);
    return Piece.toBatch(List.of(new Piece(entry.head(), index, 0, Piece.NONE)))
        .withStreams(List.of(alone.join()));
  }

  /** Joins what it has gathered. Call it once, on any thread. */
  Batch toBatch() {
    pieces.replaceAll(
        piece ->
            piece.member() != Piece.NONE && members.get(piece.member()).count() == 1
                ? new Piece(piece.head(), piece.index(), piece.member(), Piece.NONE)
                : piece);
    return Piece.toBatch(pieces).withStreams(members.stream().map(Joiner::join).toList());
  }
}
