package dev.crimp.columnar.internal.parquet;

import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.ColumnarKind;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.function.Predicate;

/** Apache Parquet. */
public final class ParquetKind extends ColumnarKind {
  public ParquetKind() {
    super("parquet");
  }

  @Override
  public boolean matches(byte[] head) {
    return Signatures.isParquet(head);
  }

  @Override
  protected ColumnarFile open(RandomInput bytes, Predicate<String> wanted, String name)
      throws IOException {
    return ParquetFile.open(bytes, wanted);
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    return restorer(schema, to.stream());
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return new ParquetWriter(schema, out);
  }

  @Override
  public Map<String, String> metadata(Schema schema) throws IOException {
    return ParquetWriter.metadata(schema);
  }
}
