package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** Small tables of every type, dialect and layout. */
final class TableSeeds {
  private static final String NUMBERS =
      """
      id,price,level,ok,day,at,stamp
      1,2.50,1e-300,true,2024-02-29,10:15:30.250,2024-01-05 08:00:01
      2,-0.75,NaN,false,1969-12-31,23:59:59.000,2024-01-05 08:00:07
      300,11.00,0.30000000000000004,true,2024-03-01,00:00:00.001,2031-12-05 18:30:00
      """;

  static final String TYPES =
      """
      id,price,city,zip,ok,day,utc,big
      1,2.50,Oslo,00420,TRUE,2024-02-29,2024-01-05T08:00:01.5Z,18446744073709551615
      2,,"Paris, ""TX\""",01234,FALSE,,2024-01-05T09:00:01.25Z,7
      NA,-0.75,Zürich,,,1969-12-31,,
      4,1.5,Oslo,99999,TRUE,2024-03-01,2024-01-05T10:00:01Z,0
      """;

  private static final String REGIONAL =
      """
      Bericht

      Tag;Preis;Größe;Zeit
      13.01.2024;1.234,50;"7";1:05 PM
      14.01.2024; 2,5 ;+8;11:30 AM;extra

      1.2.2024;-0,00
      """
          .replace("\n", "\r\n");

  private TableSeeds() {}

  static List<byte[]> texts() throws IOException {
    return List.of(
        Commands.run("decompress - -o -", Commands.golden("csv-spelling.crimp")),
        Commands.run("decompress - -o -", Commands.golden("csv-late-styles.crimp")),
        "# t u v\n  1  2.5  3\n  2       4\n  3  1.0  5\n  4  1.5  6\n".getBytes(UTF_8),
        NUMBERS.getBytes(UTF_8),
        TYPES.getBytes(UTF_8),
        Commands.run("decompress - --to tsv -o -", TYPES.getBytes(UTF_8)),
        REGIONAL.getBytes(ISO_8859_1),
        ("\uFEFF" + REGIONAL).getBytes(UTF_8),
        REGIONAL.getBytes(UTF_16),
        NUMBERS.getBytes(UTF_16LE),
        ("\uFEFF" + TYPES).getBytes(Charset.forName("UTF-32LE")),
        "sep=|\ra|b|c\r01/02/2024 10:00|$5.00|12%\r12/31/24 9:05|$1,000.10|-3.5%\r".getBytes(UTF_8),
        "# note\n 1.5E+03  -inf 2024-01-05T08:00+02:00\n .5  7. 2024-01-05T08:00-03:30\n\"a\nb"
            .getBytes(UTF_8));
  }

  /** The project writes one layout, so the others are edits of its header. */
  static List<byte[]> arrays() throws IOException {
    byte[] records = Commands.run("decompress - --to npy -o -", NUMBERS.getBytes(UTF_8));
    byte[] matrix =
        Commands.run(
            "decompress - --from csv --to npy --type i64 -o -",
            "c0,c1,c2\n1,2,3\n4,5,6\n".getBytes(UTF_8));
    List<byte[]> seeds = new ArrayList<>(List.of(records, matrix, edit(records, "'<f", "'>f")));
    for (String type :
        List.of("'>f8'", "'<u2'", "'|b1'", "'<f2'", "'<c8'", "'<M8[D]'", "'<m8[h]'")) {
      seeds.add(edit(matrix, "'<i8'", type));
    }
    for (String shape : List.of("()", "(0,)", "(6L,)", "(1, 2, 3)")) {
      seeds.add(edit(edit(matrix, "(2, 3)", shape), "False", "True"));
    }
    seeds.add(edit(matrix, "False", "True"));
    seeds.add(edit(matrix, "\1\0v\0", "\3\0t\0\0\0"));
    return seeds;
  }

  private static byte[] edit(byte[] npy, String old, String fresh) {
    String text = new String(npy, ISO_8859_1).replace(old, fresh);
    int grown = text.length() - npy.length;
    return text.replaceFirst(
            " ".repeat(Math.max(0, grown)) + "\n", " ".repeat(Math.max(0, -grown)) + "\n")
        .getBytes(ISO_8859_1);
  }

  static List<byte[]> as(String kind) throws IOException {
    List<byte[]> seeds = new ArrayList<>();

    for (String table : List.of(NUMBERS, TYPES, "a\n", "a,b\n" + "7,x\n,y\n8,\n".repeat(40))) {
      seeds.add(Commands.run("decompress - --from csv -o - --to " + kind, table.getBytes(UTF_8)));
    }
    for (String type : List.of("u8", "f16", "f32")) {
      seeds.add(
          Commands.run(
              "decompress - --from raw -o - --type " + type + " --to " + kind,
              "12345678".getBytes(UTF_8)));
    }
    return seeds;
  }
}
