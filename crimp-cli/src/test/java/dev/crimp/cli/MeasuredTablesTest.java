package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text tables as instruments and daily jobs write them, alone and several at a time. */
class MeasuredTablesTest extends CommandFixture {
  private Result cat(String text, String options) throws IOException {
    write("t.txt", text);
    ok("compress @t.txt -f -o @t.crimp " + options);
    assertThat(ok("decompress @t.crimp -o -").out()).isEqualTo(text);
    return ok("cat @t.txt " + options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.5", "7", "2024-01-31", "true"})
  void aFileOfNullWordsTakesTheTypeOfTheOthers(String value) throws IOException {
    write("in/a.csv", "k,v\n1," + value + "\n");
    write("in/b.csv", "k,v\n2,NA\n");
    write("in/c.csv", "k,v\n3,-\n4,none\n");
    String all = "k,v\n1," + value + "\n2,\n3,\n4,\n";
    assertThat(ok("cat @in").out()).isEqualTo(all);
    List<String> options =
        List.of("--to parquet", "--to arrow --columns k,v", "--to parquet --where k>0");
    for (int i = 0; i < options.size(); i++) {
      ok("decompress @in/a.csv @in/b.csv @in/c.csv -o @out" + i + " " + options.get(i));
      assertThat(ok("cat @out" + i).out()).isEqualTo(all);
    }
    ok("compress @in -o @part --columns v --verify");
    ok("compress @in -o @packed --verify");
    assertThat(ok("cat @packed").out()).isEqualTo(all);
  }

  @Test
  void nullWordsAmongTextAreTextByEveryRouteAndANoteSaysSo() throws IOException {
    write("in/a.csv", "k,t\n1,x\n");
    write("in/b.csv", "k,t\n2,NA\n3,NA\n");
    Result merged = ok("cat @in");
    assertThat(merged.out()).isEqualTo("k,t\n1,x\n2,NA\n3,NA\n");
    assertThat(merged.err()).contains("are text in all the files", "--null");
    ok("decompress @in/a.csv @in/b.csv --to parquet -o @out");
    assertThat(ok("cat @out").out()).isEqualTo(merged.out());
    ok("compress @in -o @part --columns t --verify");
    ok("compress @in -o @packed");
    assertThat(ok("cat @packed").out()).isEqualTo(merged.out());
    Result nulls = ok("cat @in --null NA");
    assertThat(nulls.out()).isEqualTo("k,t\n1,x\n2,\n3,\n");
    assertThat(nulls.err()).doesNotContain("are text");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Operator,Bob\n\n|Time,Temp,Press\n",
        "Operator,Bob\n|Time,Temp,Press\n",
        "Operator,Bob\nSerial,X200\n|Time,Temp\n",
        "Operator,Bob\n\n|Time,Temp\n",
        "Serial,200\n|Time,Temp\n",
        "Operator,Bob\nGain,2.5\nSerial,X200\n|Time,Temp\n|s,degC\n"
      })
  void keysWithValuesAreNoHeader(String heading) throws IOException {
    String names = heading.split("\\|", -1)[1];
    String rows = (names.contains("Press") ? "0,21.5,101.3\n" : "0,21.5\n").repeat(200);
    Result result = cat(heading.replace("|", "") + rows, "");
    assertThat(result.out()).isEqualTo(names + rows);
    assertThat(result.err()).contains("--skip-rows");
  }

  @Test
  void oneKeyThatMayBeANameGetsANote() throws IOException {
    for (int rows : new int[] {2, 200}) {
      String table = "Time,Temp\n" + "0,21.5\n".repeat(rows);
      assertThat(cat("Operator,Bob\n" + table, "").err()).contains("--skip-rows");
      assertThat(cat("Operator,Bob\n" + table, "--skip-rows 1").out()).isEqualTo(table);
    }
    String data = "name,n\nx,unknown\ny,pending\nz,1\nv,2\nw,3\n";
    assertThat(cat(data, "").out()).isEqualTo(data);
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", ",", ";", "\t"})
  void commentsDoNotOutvoteAFewRows(String separator) throws IOException {
    for (String comments : List.of("# run 3\n# t u\n", "# t u\n", "# one, two\n# t u\n")) {
      for (String rows : List.of("0.0,0.1\n1.0,2.5\n", "0.0,0.1\n")) {
        String text = comments + rows.replace(",", separator);
        assertThat(cat(text, "").out()).as(text).isEqualTo("t,u\n" + rows);
      }
    }
  }

  @Test
  void aRemarkAsWideAsTheRowsIsNoHeader() throws IOException {
    assertThat(cat("# run 3\n1 2 3\n4 5 6\n", "").out())
        .isEqualTo("column1,column2,column3\n1,2,3\n4,5,6\n");
  }

  @Test
  void unitsThatDifferOrAreLeftOutAreNamed() throws IOException {
    write("a.csv", "t,T\ns,degC\n0,20.5\n1,21.5\n");
    write("b.csv", "T,t\ndegF,s\n70.5,2\n71.5,3\n");
    ok("compress @b.csv -o @b.crimp");
    for (String other : List.of("@b.csv", "@b.crimp")) {
      assertThat(ok("cat --quiet @a.csv " + other).err())
          .contains("warning", "column 'T'", "degC", "degF")
          .hasLineCount(1);
    }
    assertThat(ok("cat --quiet @a.csv @a.csv").err()).isEmpty();
    assertThat(ok("decompress @a.csv -o @a.parquet --quiet").err())
        .contains("1 row(s) of units")
        .doesNotContain("above the table");
    write("c.csv", "Station 7\n" + text("a.csv"));
    assertThat(ok("decompress @c.csv -o @c.parquet --quiet").err())
        .contains("1 row(s) of units", "1 line(s) above the table");
  }

  @Test
  void aFolderKeepsTheNotesOfEachFile() throws IOException {
    write("in/a.csv", "id,v\n1,1.10\n2,2.25\n");
    write("in/b.csv", "id,v\n3,3.5\nTotal,6.85\n");
    write("in/c.csv", "id,v\n4,1.5\nTotal,1.5\n");
    for (String line : List.of("cat @in", "info @in", "decompress @in --merge -o @all.parquet")) {
      Result result = ok(line);
      assertThat((result.out() + result.err()).lines().filter(said -> said.contains("totals")))
          .as(line)
          .singleElement()
          .asString()
          .contains("b.csv", "c.csv");
    }
  }

  @Test
  void aNullWordThatIsANumberMatchesByValue() throws IOException {
    String text = "k,v\n1,-999\n2,-999.0\n3,-9.99e2\n4,999.0\n5,-999.5\n";
    for (String word : List.of("-999", "-999.00")) {
      assertThat(cat(text, "--null " + word).out())
          .isEqualTo("k,v\n1,\n2,\n3,\n4,999.0\n5,-999.5\n");
    }
    assertThat(cat("k;v\n1;-99,90\n2;1,50\n", "--null -99.9").out()).isEqualTo("k,v\n1,\n2,1.50\n");
    assertThat(cat("k,v\n1,00999\n2,999\n", "--null 999").out()).isEqualTo("k,v\n1,00999\n2,\n");
    assertThat(cat("k,v\n1,1.10\n2,1.1\n", "--null 1.1 --schema v=text").out())
        .isEqualTo("k,v\n1,1.10\n2,\n");
  }

  @Test
  void messagesSpeakOfTextTables() throws IOException {
    write("t.csv", "t,u\n1,2\n3,4\n5,6\nTotal,12\n");
    assertThat(fails(2, "cat @t.csv --skip-rows 50"))
        .contains("--skip-rows 50", "only 5 line(s)")
        .doesNotContain("plain bytes");
    assertThat(fails(2, "cat @t.csv --skip-rows 5")).contains("no other lines");
    for (String files : List.of("@t.csv", "@t.csv @t.csv")) {
      assertThat(ok("cat --quiet " + files).err())
          .contains("leaves out values", "totals")
          .doesNotContain("faces", "models");
    }
  }
}
