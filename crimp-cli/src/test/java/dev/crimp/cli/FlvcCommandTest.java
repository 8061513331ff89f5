package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.flvc.Flvc;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FlvcCommandTest extends CommandFixture {
  @Test
  void keepsDefinitionsAndValuesThroughCrimp() throws IOException {
    for (String name :
        new String[] {"all-types", "modifiers", "position-middle", "free-offset", "empty"}) {
      copyShared("vectors/flvc/" + name + ".flvc", name + ".flvc");
      ok("compress @" + name + ".flvc -o @" + name + ".crimp");
      ok("compress @" + name + ".crimp -o @" + name + ".back.flvc --level 9");
      assertThat(Flvc.decompress(bytes(name + ".back.flvc")))
          .isEqualTo(Flvc.decompress(bytes(name + ".flvc")));
    }
  }

  @Test
  void takesATableWithCoordinatesAndColours() throws IOException {
    write("cells.csv", "R,G,B,X,Y,Z,heat\n1,2,3,4,5,6,70\n9,8,7,-1,0,0,-2\n");
    ok("compress @cells.csv -o @cells.flvc");
    assertThat(ok("cat @cells.flvc").out())
        .isEqualTo("x,y,z,a,r,g,b,heat\n-1,0,0,255,9,8,7,-2\n4,5,6,255,1,2,3,70\n");
  }

  @Test
  void refusesByNameWhatItWouldLose() throws IOException {
    assertThat(refusal("x,y,z,density\n0,0,0,0.75\n")).contains("'density' is 0.75");
    assertThat(refusal("x,y,z\n1,2,3\n0,0,0\n1,2,3\n")).contains("two rows lie at 1,2,3");
    assertThat(refusal("x,y,z\n1,2.5,3\n")).contains("'y'", "2.5");
    assertThat(refusal("x,y,z,name\n1,2,3,oak\n")).contains("'name'");
    assertThat(refusal("x,y\n1,2\n")).contains("no 'z'");
  }

  private String refusal(String table) throws IOException {
    write("cells.csv", table);
    return fails(1, "compress @cells.csv -o @cells.flvc");
  }

  @Test
  void benchTimesFlvcAtTheGivenLevel() throws IOException {
    copyShared("vectors/flvc/knight-level6.flvc", "knight.flvc");
    int size = Flvc.compress(Flvc.decompress(bytes("knight.flvc")), 0).length;
    Result result = ok("bench @knight.flvc --format flvc --level 0 --seconds 0 --json");
    assertThat(result.out()).containsPattern("\"bytes\": ?" + size + ",");
  }
}
