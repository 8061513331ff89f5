package dev.crimp.spark;

import static dev.crimp.spark.LocalSpark.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts a name node and a data node on loopback. */
class HdfsTest {
  private static final int BLOCK_BYTES = 1 << 20;

  @Test
  void aFileOfSeveralBlocksIsWrittenAndReadInSplits(@TempDir Path folder) throws IOException {
    Configuration hadoop = new Configuration();
    hadoop.set("dfs.datanode.hostname", "127.0.0.1");
    try (MiniDFSCluster cluster = new MiniDFSCluster.Builder(hadoop, folder.toFile()).build()) {
      String out = "hdfs://127.0.0.1:" + cluster.getNameNodePort() + "/trips";
      SparkSession spark = LocalSpark.session();
      spark.conf().set("spark.sql.files.maxPartitionBytes", BLOCK_BYTES);
      spark.conf().set("dfs.blocksize", BLOCK_BYTES);
      spark.conf().set("dfs.replication", 1);
      Dataset<Row> table =
          spark.range(0, 600_000, 1, 1).selectExpr("id", "hash(id) noise", "string(id % 7) city");
      table.write().format("crimp").option("mode", "fast").save(out);

      Dataset<Row> stored = spark.read().format("crimp").load(out);
      org.apache.hadoop.fs.Path part = new org.apache.hadoop.fs.Path(stored.inputFiles()[0]);
      assertThat(
              cluster
                  .getFileSystem()
                  .getFileBlockLocations(
                      new org.apache.hadoop.fs.Path(part.toUri().getPath()), 0, Long.MAX_VALUE))
          .hasSize(3);
      String digest = "sum(hash(id, noise, city))";
      assertThat(rows(stored.selectExpr(digest))).isEqualTo(rows(table.selectExpr(digest)));
      assertThat(rows(stored.where("id = 599999"))).isEqualTo(rows(table.where("id = 599999")));
      assertThat(rows(stored.selectExpr("count(*)", "max(id)"))).containsExactly("600000|599999");
    }
  }
}
