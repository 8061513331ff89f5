package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** Nested Parquet and Arrow files that a release stored come back in every later one. */
class NestedGoldenFilesTest extends CommandFixture {
  private void restore(String kind, String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/golden/v2/nested-" + kind + ".crimp")) {
      write("t.crimp", in.readAllBytes());
    }
    ok("decompress @t.crimp -o @" + name);
    ok("verify @t.crimp --against @" + name);
    assertThat(text(name)).contains("the golden files");
  }

  private String cells(String arguments) throws IOException {
    return new String(ok("cat " + arguments).bytes(), StandardCharsets.UTF_8).replace("\"", "");
  }

  @Test
  void parquetHasItsStructsMapsAndLists() throws IOException {
    restore("parquet", "t.parquet");
    assertThat(cells("@t.parquet"))
        .isEqualTo("s,m,p\n{a:1,l:[x,null]},{k:2},[1,2]\n,{},[3,4]\n{a:null,l:[]},,[5,6]\n");
  }

  @Test
  void aFieldOfAStructIsWrittenAsAColumn() throws IOException {
    restore("parquet", "t.parquet");
    ok("decompress @t.crimp --columns s.l,m -o @part.parquet");
    assertThat(cells("@part.parquet"))
        .isEqualTo("s.l,m\n[x,null],{k:2}\n,{}\n[],\n")
        .isEqualTo(cells("@t.parquet --columns s.l,m"));
  }

  @Test
  void arrowHasItsUnionRunsAndDictionaryOfLists() throws IOException {
    restore("arrow", "t.arrows");
    assertThat(text("t.arrows")).contains("unused", "run_ends");
    assertThat(cells("@t.arrows --columns u,r,d"))
        .isEqualTo(
            "u,r,d\n{tag:5,n:1,t:null},a,[e,null]\n{tag:9,n:null,t:z},a,[e,null]\n{tag:5,n:2,t:null},b,\n");
  }
}
