package dev.crimp.bench.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.bench.results.Figure.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ResultsTest {
  private static final Figure PCO = figure("columns", "pco", Source.JVM, 100, 999);
  private static final Figure NATIVE = figure("columns", "pco", Source.NATIVE, 50, 1000);

  @TempDir Path folder;

  private static Figure figure(
      String data, String codec, Source source, double encode, double decode) {
    return new Figure(data, codec, source, 3, 0.25, encode, decode, 1);
  }

  private static Run run(Figure... figures) {
    return new Run(List.of("JDK <17> & more"), List.of(figures));
  }

  private static List<String> row(Figure... figures) {
    return Tables.targets(run(figures)).rows().get(0);
  }

  @Test
  void aNearMissNeverReadsAsADrawAndOnlyTheFloorsCallItShort() {
    assertThat(row(PCO, NATIVE))
        .containsExactly("Pco", "100 / 999", "Rust Pco", "50 / 1,000", "2.0, 0.99");
    assertThat(Tables.floors(run(PCO, NATIVE)).rows().get(0)).endsWith("short: decode");
  }

  @Test
  void aCodecWhosePeerWasNotTimedHasNoRatio() {
    assertThat(Tables.targets(run(PCO)).rows()).isEmpty();
  }

  @Test
  void theKernelMeetsTheBestPackerOfEachDirection() {
    assertThat(
            row(
                figure("blocks", "kernel", Source.JVM, 400, 600),
                figure("blocks", "fastpfor-scalar", Source.JVM, 400, 100),
                figure("blocks", "fastpfor-256-bit", Source.JVM, 100, 500)))
        .containsSubsequence("400 / 500", "1.0, 1.2");
  }

  @Test
  void aSavedRunComesBackAndOtherFilesAreRefused() throws IOException {
    Path tsv = folder.resolve("new/run.tsv");
    run(PCO, NATIVE).write(tsv);
    assertThat(Run.read(tsv)).isEqualTo(run(PCO, NATIVE));

    Files.writeString(tsv, Files.readString(tsv).replace("999.0", "fast"));
    assertThatThrownBy(() -> Run.read(tsv)).hasMessageContaining("damaged row");
    Files.writeString(tsv, "a\tb\n1\t2\n");
    assertThatThrownBy(() -> Run.read(tsv)).hasMessageContaining("does not hold");
  }

  @Test
  void aChartPutsTheFasterCodecFurtherRight() throws Exception {
    Figure fast = figure("columns", "fast", Source.JVM, 900, 90);
    List<Path> charts = Chart.write(run(PCO, fast), folder);
    assertThat(charts).containsExactly(folder.resolve("columns.svg"));

    Document svg =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(charts.get(0).toFile());
    assertThat(svg.getDocumentElement().getTextContent()).contains("JDK <17> & more");
    // The legend comes first, then encoding, then decoding.
    assertThat(marks(svg, "mode").get(1)).isGreaterThan(marks(svg, "format").get(1));
    assertThat(marks(svg, "mode").get(2)).isLessThan(marks(svg, "format").get(2));
    assertThat(marks(svg, "peer")).isEmpty();
  }

  private static List<Double> marks(Document svg, String style) {
    List<Double> places = new ArrayList<>();
    NodeList paths = svg.getElementsByTagName("path");
    for (int i = 0; i < paths.getLength(); i++) {
      Element path = (Element) paths.item(i);
      if (path.getAttribute("class").equals(style)) {
        places.add(Double.parseDouble(path.getAttribute("d").replaceAll("^M| .*", "")));
      }
    }
    return places;
  }
}
