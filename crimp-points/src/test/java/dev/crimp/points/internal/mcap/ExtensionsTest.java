package dev.crimp.points.internal.mcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each byte of a bag is an entry, or framing, or is named in a warning. */
class ExtensionsTest {
  private static final Entry HEADER = new Entry(Mcap.HEADER, new byte[8]);
  private static final Entry TYPE = MessageType.of(1, "T", "c", "text").entry();
  private static final Entry TOPIC = Channel.of(1, 1, "/t", "a", Map.of("q", "1")).entry();
  private static final Entry MESSAGE = new Entry(Mcap.MESSAGE, 1, 5, 6, 7, new byte[] {1, 2});

  private record Read(List<ByteBuffer> entries, List<String> warnings) {}

  private static Read read(byte[] bag) throws IOException {
    List<ByteBuffer> entries = new ArrayList<>();
    try (McapReader reader = new McapReader(new ByteArrayInputStream(bag))) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        entries.add(ByteBuffer.wrap(entry.data()));
      }
      return new Read(
          entries, Stream.concat(reader.warnings().stream(), reader.ignored().stream()).toList());
    }
  }

  private static List<ByteBuffer> data(Entry... entries) {
    return Arrays.stream(entries).map(entry -> ByteBuffer.wrap(entry.data())).toList();
  }

  private static byte[] written(Entry... entries) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    McapWriter writer = new McapWriter(out, 1);
    for (Entry entry : entries) {
      writer.write(entry);
    }
    writer.finish();
    return out.toByteArray();
  }

  /** Returns the records outside chunks, with no CRC or offset in the data end and the footer. */
  private static List<Entry> records(byte[] bag) {
    List<Entry> records = new ArrayList<>();
    ByteReader in = new ByteReader(bag, Mcap.MAGIC.length, bag.length - 2 * Mcap.MAGIC.length, 0);
    while (in.remaining() > 0) {
      int opcode = in.u8();
      byte[] content = in.bytes(in.i64());
      boolean blank = opcode == Mcap.DATA_END || opcode == Mcap.FOOTER;
      records.add(new Entry(opcode, blank ? new byte[content.length] : content));
    }
    return records;
  }

  private static byte[] file(List<Entry> records) {
    ByteWriter out = new ByteWriter();
    out.bytes(Mcap.MAGIC);
    records.forEach(record -> Mcap.record(record.opcode(), record.data(), out));
    out.bytes(Mcap.MAGIC);
    return out.toArray();
  }

  private static Entry extended(Entry entry) {
    return entry.withData(Arrays.copyOf(entry.data(), entry.data().length + 3));
  }

  @Test
  void extraBytesOfAnyRecordAreKeptOrNamed() throws IOException {
    List<Entry> attachment = Entry.attachment("a", "b", new byte[3]);
    byte[] bag =
        written(
            HEADER,
            TYPE,
            TOPIC,
            MESSAGE,
            attachment.get(0),
            attachment.get(1),
            new Entry(Mcap.METADATA, new byte[8]));
    Read plain = read(bag);
    assertThat(plain.warnings()).isEmpty();
    assertThat(records(bag).stream().map(Entry::opcode).distinct()).hasSize(Mcap.DATA_END - 1);
    for (int index = 0; index < records(bag).size(); index++) {
      List<Entry> records = records(bag);
      Entry longer = extended(records.get(index));
      records.set(index, longer);
      Read found = read(file(records));
      if (longer.opcode() == Mcap.HEADER || longer.opcode() == Mcap.METADATA) {
        assertThat(found.entries()).contains(ByteBuffer.wrap(longer.data()));
        assertThat(found.warnings()).isEmpty();
      } else {
        assertThat(found.entries()).isEqualTo(plain.entries());
        assertThat(found.warnings()).singleElement().asString().contains("3 bytes in the record");
      }
    }
  }

  @Test
  void anExtendedDefinitionStandsOutsideChunksAndIsRepeatedPlain() throws IOException {
    Entry[] entries = {HEADER, extended(TYPE), extended(TOPIC), MESSAGE};
    byte[] bag = written(entries);
    assertThat(read(bag)).isEqualTo(new Read(data(entries), List.of()));
    Entry[] definitions =
        records(bag).stream()
            .filter(record -> record.opcode() == Mcap.SCHEMA || record.opcode() == Mcap.CHANNEL)
            .toArray(Entry[]::new);
    assertThat(data(definitions)).isEqualTo(data(extended(TYPE), extended(TOPIC), TYPE, TOPIC));
  }

  private static Read withSummary(Entry... summary) throws IOException {
    List<Entry> records = records(written(HEADER, TYPE, TOPIC, MESSAGE));
    records.addAll(records.size() - 1, List.of(summary));
    return read(file(records));
  }

  @Test
  void whatStandsOnlyInTheSummaryIsKeptOrNamed() throws IOException {
    Entry type = MessageType.of(2, "U", "c", "").entry();
    Entry topic = Channel.of(2, 2, "/u", "a", Map.of()).entry();
    Entry metadata = new Entry(Mcap.METADATA, new byte[8]);
    assertThat(withSummary(topic, type, metadata))
        .isEqualTo(new Read(data(HEADER, TYPE, TOPIC, MESSAGE, type, metadata, topic), List.of()));
    assertThat(withSummary(new Entry(0x80, new byte[0])).warnings())
        .singleElement()
        .asString()
        .contains("unknown type in the summary");
    assertThat(withSummary(MessageType.of(0, "U", "c", "").entry()).warnings())
        .singleElement()
        .asString()
        .contains("id 0");
    assertThatThrownBy(() -> withSummary(MessageType.of(1, "U", "c", "").entry()))
        .hasMessageContaining("two different ways");
  }

  @Test
  void bytesAfterTheClosingMagicAreRefused() throws IOException {
    byte[] bag = written(HEADER);
    assertThatThrownBy(() -> read(Arrays.copyOf(bag, bag.length + 1)))
        .hasMessageContaining("magic number alone");
  }
}
