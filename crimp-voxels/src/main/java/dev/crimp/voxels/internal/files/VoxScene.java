package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The scene graph of a VOX file, which says where its models lie. */
final class VoxScene {
  private static final int ROOT = 0;
  private static final int NO_MODEL = -1;
  private static final int MAX_DEPTH = 1000;

  /** Shared nodes multiply, so a few of them could ask for more paths than there is time for. */
  private static final int MAX_VISITS = 1 << 20;

  private final Map<Integer, Node> nodes = new HashMap<>();
  private int visits;

  /** One model at one place; {@code offset} is that of the shape's chunk. */
  record Instance(int model, long offset, Placement cells) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Node(long offset, Placement transform, int[] children, int model) {}

  /** Reads the content of an {@code nTRN}, {@code nGRP} or {@code nSHP} chunk. */
  void add(int chunk, ByteReader in) {
    long offset = in.fileOffset();
    int id = in.i32();
    dictionary(in);
    Node node =
        switch (chunk) {
          case VoxChunks.TRANSFORM -> readTransform(offset, in);
          case VoxChunks.GROUP -> readGroup(offset, in);
          default -> readShape(offset, in);
        };
    if (nodes.put(id, node) != null) {
      throw new CrimpException(offset, "two nodes of the scene have the id " + id);
    }
  }

  private static Node readTransform(long offset, ByteReader in) {
    int[] child = {in.i32()};
    in.take(2 * Integer.BYTES); // A reserved id, and the layer.
    Map<String, String> frame = in.i32() == 0 ? Map.of() : dictionary(in);
    long[] rotation = numbers(offset, frame, "_r", 1);
    Placement transform =
        Placement.of(
            frame.containsKey("_r") ? (int) rotation[0] : Placement.NO_ROTATION,
            numbers(offset, frame, "_t", Volume.AXES));
    if (transform == null) {
      throw new CrimpException(offset, "_r is " + rotation[0] + ", which is no rotation");
    }
    return new Node(offset, transform, child, NO_MODEL);
  }

  /** Returns the numbers under a key, or zeros if it is absent. */
  private static long[] numbers(long offset, Map<String, String> frame, String key, int count) {
    String text = frame.get(key);
    if (text == null) {
      return new long[count];
    }
    long[] numbers;
    try {
      numbers = Arrays.stream(text.trim().split(" +", -1)).mapToLong(Integer::parseInt).toArray();
    } catch (NumberFormatException e) {
      numbers = new long[0];
    }
    if (numbers.length != count) {
      String wanted = count == 1 ? "a whole number" : count + " whole numbers";
      throw new CrimpException(offset, key + " of a transform is not " + wanted);
    }
    return numbers;
  }

  private static Node readGroup(long offset, ByteReader in) {
    ByteReader ids = in.slice(Integer.toUnsignedLong(in.i32()) * Integer.BYTES);
    int[] children = new int[ids.remaining() / Integer.BYTES];
    Arrays.setAll(children, unused -> ids.i32());
    return new Node(offset, Placement.IDENTITY, children, NO_MODEL);
  }

  private static Node readShape(long offset, ByteReader in) {
    boolean empty = in.i32() == 0;
    int model = empty ? NO_MODEL : in.i32();
    if (!empty && model < 0) {
      throw new CrimpException(offset, "a shape names the model " + model);
    }
    return new Node(offset, Placement.IDENTITY, new int[0], model);
  }

  private static Map<String, String> dictionary(ByteReader in) {
    Map<String, String> pairs = new HashMap<>();
    for (long left = Integer.toUnsignedLong(in.i32()); left > 0; left--) {
      pairs.put(string(in), string(in));
    }
    return pairs;
  }

  private static String string(ByteReader in) {
    return new String(in.bytes(Integer.toUnsignedLong(in.i32())), StandardCharsets.ISO_8859_1);
  }

  /** Returns every placement of the models, in reading order: of two voxels, the later stays. */
  List<Instance> instances(List<VoxChunks.Model> models) {
    List<Instance> found = new ArrayList<>();
    if (!nodes.isEmpty()) {
      visits = 0;
      visit(ROOT, 0, Placement.IDENTITY, 0, models, found);
      found.sort(Comparator.comparingInt(Instance::model).thenComparingLong(Instance::offset));
    } else if (!models.isEmpty()) {
      found.add(new Instance(0, models.get(0).at(), Placement.IDENTITY));
    }
    return found;
  }

  private void visit(
      int id,
      long parentOffset,
      Placement parent,
      int depth,
      List<VoxChunks.Model> models,
      List<Instance> found) {
    Node node = nodes.get(id);
    if (node == null) {
      throw new CrimpException(parentOffset, "the scene has no node " + id);
    } else if (depth > MAX_DEPTH) {
      throw new CrimpException(
          node.offset(), "the scene has a loop, or nests deeper than " + MAX_DEPTH);
    } else if (++visits > MAX_VISITS + nodes.size()) {
      throw new CrimpException(node.offset(), "shared nodes give the scene over 2^20 paths");
    } else if (node.model() >= models.size()) {
      throw new CrimpException(
          node.offset(), "a shape names model " + node.model() + " of " + models.size());
    }
    Placement here = parent.after(node.transform());
    if (node.model() != NO_MODEL) {
      Volume size = models.get(node.model()).size();
      found.add(new Instance(node.model(), node.offset(), here.ofCells(size)));
    }
    for (int child : node.children()) {
      visit(child, node.offset(), here, depth + 1, models, found);
    }
  }
}
