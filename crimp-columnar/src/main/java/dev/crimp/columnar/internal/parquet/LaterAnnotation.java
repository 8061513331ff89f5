package dev.crimp.columnar.internal.parquet;

import dev.crimp.columnar.internal.table.Region;
import dev.crimp.internal.bytes.ByteReader;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TField;
import shaded.parquet.org.apache.thrift.protocol.TProtocol;
import shaded.parquet.org.apache.thrift.protocol.TProtocolUtil;

/**
 * A logical type of a later version of the format. Thrift's structures skip what they do not know,
 * so this keeps its bytes and writes them back.
 */
final class LaterAnnotation extends LogicalType {
  private static final long serialVersionUID = 1;
  private static final short SCHEMA_OF_FOOTER = 2;
  private static final short TYPE_OF_ELEMENT = 10;

  private final byte[] bytes;

  private LaterAnnotation(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Gives the elements of a footer, which was read from these bytes, what was skipped. */
  static void keep(FileMetaData footer, Region bytes) {
    if (footer.schema.stream().anyMatch(LaterAnnotation::isNeeded)) {
      Thrift.walk(
          bytes,
          Integer.MAX_VALUE,
          in -> {
            seek(in, SCHEMA_OF_FOOTER);
            in.readListBegin();
            footer.schema.replaceAll(element -> readElement(bytes));
          });
    }
  }

  static SchemaElement readElement(Region bytes) {
    Region again = bytes.part(0, bytes.remaining());
    SchemaElement element = Thrift.read(new SchemaElement(), bytes, Integer.MAX_VALUE);
    if (isNeeded(element)) {
      Thrift.walk(
          again,
          Integer.MAX_VALUE,
          in -> {
            byte type = seek(in, TYPE_OF_ELEMENT);
            Region own = again.part(0, again.remaining());
            TProtocolUtil.skip(in, type);
            ByteReader kept = own.take(own.remaining() - again.remaining());
            element.setLogicalType(new LaterAnnotation(kept.bytes(kept.remaining())));
          });
    }
    return element;
  }

  /**
   * Goes to the value of a field that the next structure is known to have, and returns its type.
   */
  private static byte seek(TProtocol in, short id) throws TException {
    in.readStructBegin();
    TField field = in.readFieldBegin();
    while (field.id != id) {
      TProtocolUtil.skip(in, field.type);
      field = in.readFieldBegin();
    }
    return field.type;
  }

  private static boolean isNeeded(SchemaElement element) {
    return element.isSetLogicalType() && !ElementReader.isKnown(element.logicalType);
  }

  @Override
  public void write(TProtocol out) throws TException {
    out.getTransport().write(bytes);
  }
}
