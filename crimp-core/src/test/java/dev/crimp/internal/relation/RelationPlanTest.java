package dev.crimp.internal.relation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

final class RelationPlanTest {
  private static final int ROWS = 3000;

  /** Has a sum that may not hold, and prices in uneven steps that each chunk has its own of. */
  private static Tables chunk(int seed, boolean sums) {
    SplittableRandom random = new SplittableRandom(seed);
    Tables table = new Tables(ROWS);
    long[] first = table.longs("a", row -> random.nextInt(100_000));
    long[] second = table.longs("b", row -> random.nextInt(1000));
    table.longs("sum", row -> sums ? first[row] + second[row] : random.nextInt(4));
    long[] sensor = table.longs("sensor", row -> random.nextInt(20));
    long[] steps = random.longs(60, 0, 1L << 40).sorted().toArray();
    int[] at = random.ints(20, 0, 60).toArray();
    table.longs(
        "level",
        row -> {
          int which = (int) sensor[row];
          at[which] = Math.max(0, Math.min(59, at[which] + (random.nextBoolean() ? 1 : -1)));
          return steps[at[which]];
        });
    return table;
  }

  @Test
  void aPlanIsFollowedWhileItFits() {
    List<RelationPlan> found = new ArrayList<>();
    RelationEncoder.encode(chunk(1, true).batch(), Mode.SMALL, RelationPlan.NONE, found::add);
    assertThat(found.get(0).entries)
        .anyMatch(entry -> entry.relation() instanceof Formula)
        .anyMatch(
            entry ->
                entry.relation() instanceof KeyedDelta delta
                    && delta.quantiser() instanceof RankQuantiser);
    RelationEncoder.encode(chunk(2, true).batch(), Mode.SMALL, found.get(0), found::add);
    assertThat(found).hasSize(1);
    RelationEncoder.encode(chunk(3, false).batch(), Mode.SMALL, found.get(0), found::add);
    assertThat(found).hasSize(2);
  }

  @Test
  void followersKeepTheirValuesAndTheirBytesOnAnyThreads() throws IOException {
    List<Tables> chunks = new ArrayList<>();
    List<Supplier<Batch>> tasks = new ArrayList<>();
    for (int i = 0; i < 21; i++) {
      chunks.add(chunk(i, i % 7 != 5));
      if (i == 12) {
        chunks.get(i).withNulls(4, row -> true);
      }
      tasks.add(chunks.get(i)::batch);
    }
    byte[] file = write(tasks, 1);
    assertThat(write(tasks, 2)).isEqualTo(file);
    assertThat(write(tasks, 9)).isEqualTo(file);
    TableSource back = ContainerFile.of(file).source();
    for (Tables chunk : chunks) {
      Batch batch = back.next().get();
      for (int i = 0; i < chunk.columns.size(); i++) {
        assertThat(Key.words(batch.columns().get(i))).startsWith(Key.words(chunk.columns.get(i)));
      }
    }
  }

  @Test
  void theFaultOfAChunkThatOthersFollowReachesTheCaller() {
    List<Supplier<Batch>> tasks = new ArrayList<>();
    tasks.add(
        () -> {
          throw new CrimpException("the first chunk is damaged");
        });
    for (int i = 0; i < 8; i++) {
      tasks.add(chunk(i, true)::batch);
    }
    assertThatThrownBy(() -> write(tasks, 6)).hasMessageContaining("the first chunk is damaged");
  }

  private static byte[] write(List<Supplier<Batch>> tasks, int threads) throws IOException {
    Schema schema = new Schema(DataKind.TABLE, chunk(0, true).fields(), Origin.NONE);
    Iterator<Supplier<Batch>> each = tasks.iterator();
    TableSource source =
        new TableSource() {
          @Override
          public Schema schema() {
            return schema;
          }

          @Override
          public Supplier<Batch> next() {
            return each.hasNext() ? each.next() : null;
          }
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(source, new ContainerWriter(schema, Mode.SMALL, out), threads);
    return out.toByteArray();
  }
}
