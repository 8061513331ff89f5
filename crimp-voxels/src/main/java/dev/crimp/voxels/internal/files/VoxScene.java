package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The scene graph of a VOX file, which says where its models lie. */
final class VoxScene {
  private static final int ROOT = 0;
  private static final int NO_MODEL = -1;
  private static final int NO_LAYER = -1;

  /** An instance or a waiting visit, with its placement. */
  private static final int HEAP_PER_PATH = 128;

  private final Map<Integer, Node> nodes = new HashMap<>();
  private final Set<Integer> hiddenNodes = new HashSet<>();
  private final Set<Integer> hiddenLayers = new HashSet<>();

  /** One model at one place; {@code offset} is that of the shape's chunk. */
  record Instance(int model, long offset, Placement cells, boolean hidden) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Node(long offset, Placement transform, int[] children, int model, int layer) {}

  private record Visit(int id, long parentOffset, Placement parent, int depth, boolean hidden) {}

  /** Reads the content of an {@code nTRN}, {@code nGRP} or {@code nSHP} chunk. */
  void add(int chunk, ByteReader in) {
    long offset = in.fileOffset();
    int id = in.i32();
    if (isHidden(dictionary(in))) {
      hiddenNodes.add(id);
    }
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

  /** Reads the content of a {@code LAYR} chunk. One that makes no sense hides nothing. */
  void addLayer(ByteReader in) {
    try {
      int id = in.i32();
      if (isHidden(dictionary(in)) && id != NO_LAYER) {
        hiddenLayers.add(id);
      }
    } catch (CrimpException ignored) {
      // It places no voxel, and is kept as it is.
    }
  }

  private static boolean isHidden(Map<String, String> attributes) {
    return "1".equals(attributes.get("_hidden"));
  }

  private static Node readTransform(long offset, ByteReader in) {
    int[] child = {in.i32()};
    in.i32(); // A reserved id.
    int layer = in.i32();
    Map<String, String> frame = in.i32() == 0 ? Map.of() : dictionary(in);
    long[] rotation = numbers(offset, frame, "_r", 1);
    Placement transform =
        Placement.of(
            frame.containsKey("_r") ? (int) rotation[0] : Placement.NO_ROTATION,
            numbers(offset, frame, "_t", Volume.AXES));
    if (transform == null) {
      throw new CrimpException(offset, "_r is " + rotation[0] + ", which is no rotation");
    }
    return new Node(offset, transform, child, NO_MODEL, layer);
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
    return new Node(offset, Placement.IDENTITY, children, NO_MODEL, NO_LAYER);
  }

  private static Node readShape(long offset, ByteReader in) {
    boolean empty = in.i32() == 0;
    int model = empty ? NO_MODEL : in.i32();
    if (!empty && model < 0) {
      throw new CrimpException(offset, "a shape names the model " + model);
    }
    return new Node(offset, Placement.IDENTITY, new int[0], model, NO_LAYER);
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

  /** Returns every placement of the models, in reading order. */
  List<Instance> instances(List<VoxChunks.Model> models) {
    List<Instance> found = new ArrayList<>();
    if (!nodes.isEmpty()) {
      walk(models, found);
      found.sort(Comparator.comparingInt(Instance::model).thenComparingLong(Instance::offset));
    } else if (!models.isEmpty()) {
      found.add(new Instance(0, models.get(0).at(), Placement.IDENTITY, false));
    }
    return found;
  }

  /** Goes depth first. Shared nodes multiply, so a few of them can ask for any number of paths. */
  private void walk(List<VoxChunks.Model> models, List<Instance> found) {
    long maxDepth = Limits.get(Limit.NESTING);
    long maxShared = Limits.get(Limit.EXPANSION);
    Deque<Visit> waiting =
        new ArrayDeque<>(List.of(new Visit(ROOT, 0, Placement.IDENTITY, 0, false)));
    for (long paths = 1; !waiting.isEmpty(); ) {
      Visit visit = waiting.pop();
      Node node = nodes.get(visit.id());
      if (node == null) {
        throw new CrimpException(visit.parentOffset(), "the scene has no node " + visit.id());
      } else if (visit.depth() > maxDepth) {
        throw new CrimpException(
            node.offset(),
            Limits.passed(Limit.NESTING, "the scene has a loop, or is " + visit.depth() + " deep"));
      } else if (node.model() >= models.size()) {
        throw new CrimpException(
            node.offset(), "a shape names model " + node.model() + " of " + models.size());
      }
      Placement here = visit.parent().after(node.transform());
      boolean hidden =
          visit.hidden() || hiddenNodes.contains(visit.id()) || hiddenLayers.contains(node.layer());
      if (node.model() != NO_MODEL) {
        found.add(
            new Instance(
                node.model(),
                node.offset(),
                here.ofCells(models.get(node.model()).size()),
                hidden));
      }
      paths += node.children().length;
      if (paths - nodes.size() > maxShared) {
        throw new CrimpException(
            node.offset(),
            Limits.passed(Limit.EXPANSION, "shared nodes or a loop add paths to the scene"));
      }
      for (int i = node.children().length - 1; i >= 0; i--) {
        waiting.push(new Visit(node.children()[i], node.offset(), here, visit.depth() + 1, hidden));
      }
      Allocation.room(
          (long) found.size() + waiting.size(), HEAP_PER_PATH, "the paths of the scene");
    }
  }
}
