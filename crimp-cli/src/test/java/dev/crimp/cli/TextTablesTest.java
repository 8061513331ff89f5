package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text tables as people have them: the right values under the right names, and the same bytes. */
class TextTablesTest extends CommandFixture {
  private static final String ROWS = "1,2.5\n2,3.5\n3,4.5\n4,5.5\n";
  private static final String CLEAN = "t,u\n" + ROWS;

  /** Checks that a file comes back, and that Parquet gets these values; returns the notes. */
  private String reads(String text, String options, String values) throws IOException {
    write("t.txt", text);
    String notes = ok("compress @t.txt -f -o @t.crimp " + options).err();
    assertThat(ok("decompress @t.crimp -o -").out()).isEqualTo(text);
    ok("decompress @t.crimp -f -o @t.parquet");
    assertThat(ok("cat @t.parquet").out()).isEqualTo(values);
    return notes;
  }

  private String reads(String text, String values) throws IOException {
    return reads(text, "", values);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,u\n[s],[m/s]\n",
        "t,u\n,kg\n",
        "t,u\n---,---\n",
        "t,u\ns,°C\nSmp,Avg\n",
        "t,u\nZeit,Spannung\n",
        "# made on Monday, by hand\nt,u\n",
        "t,u\n# calibrated, \"twice\n",
        "Station:,Oslo\nHeight:,12\n,\nt,u\n",
        "# t,u\n",
        "# a run\n# t u\n"
      })
  void onlyTheNamesOfAHeadingAreRead(String heading) throws IOException {
    reads(heading + ROWS, CLEAN);
  }

  @Test
  void aTitleIsNoHeaderEvenAboveYears() throws IOException {
    for (String names : new String[] {"country,2019,2020,2021\n", "country,1990,2000,2010\n"}) {
      String table = names + "Chile,1520,1610,1755\nPeru,880,910,1002\n";
      assertThat(reads("Population,,,\nSource:,census,,\n" + table, table))
          .contains("2 line(s)", "--skip-rows");
    }
  }

  @Test
  void aCommentMayBeLongerThanWhatIsSampled() throws IOException {
    reads("# one, two, three\n".repeat(9000) + CLEAN, CLEAN);
    reads("a; b; c\n".repeat(20_000) + CLEAN, "--skip-rows 20000", CLEAN);
  }

  @Test
  void rowsOfNamesThatRepeatAreJoined() throws IOException {
    String rows = "0,1,2,3\n1,4,5,6\n2,7,8,9\n3,1,2,3\n";
    reads(
        "net,1,1,2\nnode,1,1,1\nside,lh,rh,lh\n,,,\n" + rows,
        "net_node_side,1_1_lh,1_1_rh,2_1_lh\n" + rows);
    reads(",in,,out\nid,a,b,a\n" + rows, "--header-rows 2", "id,in_a,in_b,out_a\n" + rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,n\nx,unknown\ny,1\nz,2\nv,3\nw,4\n",
        "name,a,b\nOhio,(D),(D)\ny,1,2\nz,2,3\nv,3,4\nw,4,5\n",
        "a,b\n<0.1,<0.2\n1,2\n2,3\n3,4\n4,5\n",
        "colour,n\n#fff,1\n#abc,2\n# 1,3\n",
        "n,m\n1,2\n#DIV/0!,3\n2,4\n3,5\n",
        "# of rooms,price\n1,2\n2,3\n",
        "name,n\nx,1\ny,2\nTotal,3\n",
        "path,n\n\"C:\\a,b\\\",1\n\"D:,\\\",2\n",
        "code,n\n12D3,1\n4D5,2\n",
        "answer,n\nnone,1\nnone,2\n"
      })
  void dataIsNotTakenForAnythingElse(String text) throws IOException {
    reads(text, text);
  }

  @Test
  void commentsAreNoRowsAnywhere() throws IOException {
    String many = ROWS.repeat(100);
    assertThat(reads(CLEAN + many + "# pause\n" + many + "# end", CLEAN + many + many))
        .contains("--comment");
    reads("//x,y\nt,u\n  // a,\"b\n" + ROWS + "//c\"\n", "--comment //", CLEAN);
    reads("name,n\nx,1\n# pause\ny,2\n", "name,n\nx,1\ny,2\n");
  }

  @Test
  void totalsAndRemarksUnderNumbersAreNoRows() throws IOException {
    assertThat(reads(CLEAN + "Total,16\n,\nSource: census\n", CLEAN))
        .contains("\"Total\"", "--schema");
    reads(CLEAN + "Total,16.0\n", "--schema t=text", CLEAN + "Total,16.0\n");
  }

  @Test
  void aHeaderThatIsOneShortLacksTheNameOfTheRows() throws IOException {
    String table = "column1,ctrl,treat\nA,10,25\nB,3,0\n";
    assertThat(reads("ctrl\ttreat\nA\t10\t25\nB\t3\t0\n", table)).contains("names of the rows");
    reads("\"ctrl\" \"treat\"\n\"A\" 10 25\n\"B\" 3 0\n", table);
    reads("k,n\nA,10,25\nA,3,0\n", "k,n,column3\nA,10,25\nA,3,0\n");
  }

  @Test
  void escapedQuotesAreQuotes() throws IOException {
    String escaped = "2,\"pipe 3\\\", steel\"\n3,\"say \\\"hi\\\" \\\\\"\n4,\"a\\n,\\\"\"\n";
    String clean = "2,\"pipe 3\"\", steel\"\n3,\"say \"\"hi\"\" \\\"\n4,\"a\\n,\"\"\"\n";
    reads("id,item\n" + escaped, "id,item\n" + clean);
    String late = "id,item\n" + "1,x\n".repeat(20_000);
    reads(late + escaped, "--escape \\", late + clean);
    assertThat(ok("cat @t.txt").err()).contains("--escape");
    reads("id,item\n1,\"a^\"b\"\n", "--escape ^", "id,item\n1,\"a\"\"b\"\n");
  }

  @Test
  void aGapInAlignedTextIsANull() throws IOException {
    String values =
        "id,temp,rain\n1,20.5,0.0\n2,,1.2\n,21.5,0.4\n4,9.0,\n5,1.0,0.1\n6,2.0,0.2\n7,3.0,0.3\n";
    for (String format : new String[] {"%4s %6s %6s\n", "%-4s %-6s %-6s\n"}) {
      StringBuilder text = new StringBuilder();
      values.lines().forEach(line -> text.append(format.formatted((Object[]) line.split(",", -1))));
      reads(text.toString(), values);
    }
    assertThat(reads("a b c\n100 2 3\n4 5\n6 70000 8\n", "a,b,c\n100,2,3\n4,5,\n6,70000,8\n"))
        .contains("too few cells", "row 2");
  }

  @Test
  void fieldsNameATableWithNoHeader() throws IOException {
    assertThat(reads(ROWS, "--fields t,u", CLEAN)).doesNotContain("note", "warning");
    reads("a,b\n" + ROWS, "--skip-rows 1 --fields t,u", CLEAN);
    reads("x,y\n", "--header-rows 0 --fields t,u", "t,u\nx,y\n");
    assertThat(reads(CLEAN, "--fields a,b", CLEAN)).contains("--fields had no effect");
  }

  @Test
  void aGuessThatCouldChangeAValueNamesItsOption() throws IOException {
    String towns = "k;n\na;1.234\nb;12.500\nc;980\n";
    assertThat(reads(towns, "k,n\na,1.234\nb,12.5\nc,980.0\n")).contains("--thousands-mark .");
    reads(towns, "--thousands-mark .", "k,n\na,1234\nb,12500\nc,980\n");
    reads(towns + "d;1.234.567\n", "k,n\na,1234\nb,12500\nc,980\nd,1234567\n");

    String lists = "id,choices\n1,\"1,2\"\n2,\"2,3\"\n";
    assertThat(reads(lists, "id,choices\n1,1.2\n2,2.3\n")).contains("lists", "--decimal-mark .");
    reads(lists, "--decimal-mark .", lists);

    String codes = "code\n345.1\n345.10\n";
    assertThat(reads(codes, "code\n345.1\n345.1\n")).contains("--schema");
    reads(codes, "--schema code=text", codes);

    String blanks = "k,n\na,1 234\nb,5\n";
    assertThat(reads(blanks, blanks)).contains("--thousands-mark");
    reads(blanks, "--thousands-mark space", "k,n\na,1234\nb,5\n");
    reads("k;n\na;1'234\nb;5\n", "k,n\na,1234\nb,5\n");
    reads("k;n\na;12,34,567.50\nb;1,000.00\n", "k,n\na,1234567.50\nb,1000.00\n");
  }

  @Test
  void rareSpellingsGiveTheirValues() throws IOException {
    reads("id,gust\n1,NA\n2,NA\n", "id,gust\n1,\n2,\n");
    reads("f\n0.0\n-0.0\n", "f\n0.0\n-0.0\n");
    reads("a b\n1.0D+03 0.25d+00\n2.0D+03 0.35d-01\n", "a,b\n1000.0,0.25\n2000.0,0.035\n");
    for (String zeros : new String[] {"0000000", "000000000"}) {
      reads(
          "to\n2020-01-01 10:00:00.5"
              + zeros.substring(1)
              + "\n9999-12-31 00:00:00."
              + zeros
              + "\n",
          "to\n2020-01-01T10:00:00.500\n9999-12-31T00:00:00.000\n");
    }
  }

  private long size(LongFunction<String> spelling) throws IOException {
    SplittableRandom random = new SplittableRandom(9);
    StringBuilder text = new StringBuilder("k,n\n");
    for (int row = 0; row < 5000; row++) {
      text.append("x,")
          .append(spelling.apply(1 + random.nextLong(1L << random.nextInt(4, 19))))
          .append('\n');
    }
    write("t.csv", text.toString());
    ok("compress @t.csv -f -o @t.crimp");
    assertThat(ok("decompress @t.crimp -o -").out()).isEqualTo(text.toString());
    return bytes("t.crimp").length;
  }

  private static String grouped(long value, String mark) {
    String digits = String.format(Locale.ROOT, "%,d", value).replace(",", mark);
    return digits.contains(",") ? '"' + digits + '"' : digits;
  }

  @Test
  void aSpellingCostsNextToNothing() throws IOException {
    long most = size(Long::toString) * 103 / 100;
    for (String mark : new String[] {",", " ", "'", "\u00A0"}) {
      assertThat(size(value -> grouped(value, mark))).as(mark).isLessThan(most);
    }
    assertThat(size(value -> grouped(value, ",").replaceFirst("^\"(\\d)(\\d\\d,)", "\"$1,$2")))
        .isLessThan(most);
    assertThat(size(value -> String.format(Locale.ROOT, "%.5E", (double) value).replace('E', 'D')))
        .isLessThan(most);
    assertThat(
            size(
                value ->
                    "0."
                        + (value + "00000").substring(0, 6)
                        + "E+0"
                        + Long.toString(value).length()))
        .isLessThan(most);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--schema *=f64",
        "--null x",
        "--skip-rows 1",
        "--header-rows 1",
        "--comment #",
        "--thousands-mark ,",
        "--escape ^"
      })
  void anOptionForTextIsRefusedForAnythingElse(String option) throws IOException {
    write("t.csv", CLEAN);
    write("noise", noise(999));
    ok("compress @t.csv -o @t.crimp");
    assertThat(fails(2, "cat @t.crimp " + option)).contains(option.split(" ", 2)[0], "text table");
    fails(2, "compress @noise " + option);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--skip-rows -1",
        "--header-rows 2 --no-header",
        "--thousands-mark x",
        "--thousands-mark , --decimal-mark ,",
        "--escape tab",
        "--comment \""
      })
  void aValueThatNoFileCanHaveIsRefused(String option) throws IOException {
    write("t.csv", CLEAN);
    assertThat(fails(2, "cat @t.csv " + option)).contains(option.split(" ", 2)[0]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"#|(#)", "#|#-", "#|\u2212#", "$#|-$#", "$#|$-#", "#%|-#%", "# €|(# €)"})
  void numbersWithAffixesAreTextThatCompressesAsNumbers(String forms) throws IOException {
    String[] form = forms.split("\\|", -1);
    long plain = size(value -> (value % 3 == 0 ? "-" : "") + value / 10 + "." + value % 10);
    assertThat(
            size(value -> form[value % 3 == 0 ? 1 : 0].replace("#", value / 10 + "." + value % 10)))
        .isLessThan(plain * 103 / 100);
    String text = text("t.csv") + "x," + form[1].replace("#", "0.0") + "\nx,-7\nx,NA\nx,\n";
    assertThat(reads(text, text)).contains("kept as text");
    assertThat(fails(1, "cat @t.txt --schema n=f64")).contains("is not a value of type f64");
  }
}
