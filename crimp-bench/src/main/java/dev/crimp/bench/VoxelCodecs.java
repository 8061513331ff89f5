package dev.crimp.bench;

import dev.crimp.Mode;
import dev.crimp.flvc.Flvc;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.TableSource;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.VoxelTables;
import dev.crimp.voxels.internal.files.VoxelFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The codecs for voxels: a model in, a model out. Its raw form is VL32, 16 bytes a voxel. */
final class VoxelCodecs {
  private static final int VL32_BYTES = 16;

  private VoxelCodecs() {}

  private interface Encoder {
    byte[] encode(VoxelModel model) throws IOException;
  }

  private interface Decoder {
    VoxelModel decode(byte[] packed) throws IOException;
  }

  static void enter(Path file, Race race, Predicate<String> wanted) throws IOException {
    VoxelModel model = VoxelFiles.read(file);
    byte[] raw = sortedVl32(model);
    Entrant zstd = BufferTrial.zstd(Corpus.name(file), raw);
    if (wanted.test("lz4")) {
      race.enter("voxels", BufferTrial.lz4(Corpus.name(file), raw), zstd, "");
    }
    Map<String, Trial> trials = new HashMap<>();
    trials.put("flvc", trial(model, Flvc::compress, Flvc::decompress));
    for (Mode mode : Mode.values()) {
      trials.put(
          mode.name().toLowerCase(Locale.ROOT),
          trial(model, voxels -> compress(voxels, mode), VoxelCodecs::decompress));
    }
    for (String codec : List.of("flvc", "fast", "small")) {
      Trial trial = trials.get(codec);
      if (trial != null && wanted.test(codec)) {
        race.enter(
            "voxels",
            new Entrant(codec + ", voxels", Corpus.name(file), raw.length, trial),
            zstd,
            "flvc");
      }
    }
  }

  /** The sizes of the files that {@code crimp compress} makes of each model as VL32. */
  static SizeTable sizes(Corpus corpus, Mode mode) throws IOException {
    SizeTable table =
        new SizeTable(
            mode.name().toLowerCase(Locale.ROOT) + ", voxels",
            corpus.baselines("voxels"),
            "flvc6&flvc9",
            "xz9");
    for (Path file : corpus.files("voxels", "")) {
      byte[] packed = compress(VoxelFiles.read(file), mode);
      table.add(
          Corpus.name(file),
          packed.length,
          "positions " + ContainerFile.of(packed).describe(0).bytes());
    }
    return table;
  }

  static byte[] compress(VoxelModel model, Mode mode) throws IOException {
    TableSource source = VoxelTables.source(model, new Origin("vl32", new byte[0]));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(source, new ContainerWriter(source.schema(), mode, out), 1);
    return out.toByteArray();
  }

  static VoxelModel decompress(byte[] packed) throws IOException {
    return VoxelTables.collect(ContainerFile.of(packed), 1);
  }

  private static byte[] sortedVl32(VoxelModel model) {
    byte[] raw = new byte[model.size() * VL32_BYTES];
    ByteBuffer records = ByteBuffer.wrap(raw);
    IntStream.range(0, model.size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(model::x)
                .thenComparingInt(model::y)
                .thenComparingInt(model::z))
        .forEach(
            i ->
                records
                    .putInt(model.x(i))
                    .putInt(model.y(i))
                    .putInt(model.z(i))
                    .putInt(model.argb(i)));
    return raw;
  }

  private static Trial trial(VoxelModel model, Encoder encoder, Decoder decoder) {
    return new Trial() {
      private byte[] packed = new byte[0];
      private @Nullable VoxelModel back;

      @Override
      public int encode() throws IOException {
        packed = encoder.encode(model);
        return packed.length;
      }

      @Override
      public void decode() throws IOException {
        back = decoder.decode(packed);
      }

      @Override
      public boolean cameBack() {
        return model.equals(back);
      }
    };
  }
}
