package dev.crimp.points.internal.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DefinitionsTest {
  @Test
  void ros1HasItsOwnTimesBytesAndHeader() {
    String text =
        """
        # A comment = no constant
        byte LOW=1
        string WORD = a # b
        Header header # Where = when
        byte level
        duration wait
        Part[2] parts
        Nothing nothing
        ================
        MSG: std_msgs/Header
        time stamp
        ================
        MSG: robot/Part
        char[] code
        ================
        MSG: robot/Nothing
        """;
    assertThat(Definitions.parse("robot/State", "ros1msg", text))
        .hasToString(
            "struct(header struct(stamp struct(sec u32,nanosec u32)),level i8,"
                + "wait struct(sec i32,nanosec i32),parts list(struct(code list(u8)),2),"
                + "nothing struct())");
  }

  @Test
  void ros2HasBoundsDefaultsAndNoEmptyStruct() {
    String text =
        """
        string<=8[<=3] names ["a=b"]\r
        byte level 4
        float32[3] gains [1, 2, 3]
        robot/msg/Nothing nothing
        ================
        MSG: robot/Nothing
        """;
    assertThat(Definitions.parse("robot/msg/State", "ros2msg", text))
        .hasToString(
            "struct(names list(text),level u8,gains list(f32,3),"
                + "nothing struct(structure_needs_at_least_one_member u8))");
  }

  @Test
  void idlHasModulesTypedefsAndAnnotations() {
    String text =
        """
        ================
        IDL: robot/msg/State
        #include "robot/msg/Part.idl"
        module robot { module msg {
          typedef double double__9[9];
          module State_Constants { const string WORD = "a; }"; };
          @verbatim (language="comment", text="One \\" (two)" "\\n" "three")
          struct State {
            @default (value=3) unsigned long long count; // A comment
            double__9 spread; /* And; another */
            sequence<robot::msg::Part, 4> parts;
            sequence<string<8>> names;
            long a, b[2];
          };
        }; };
        ================
        IDL: robot/msg/Part
        module robot { module msg { struct Part { octet code; boolean on; }; }; };
        """;
    assertThat(Definitions.parse("robot/msg/State", "ros2idl", text))
        .hasToString(
            "struct(count u64,spread list(f64,9),parts list(struct(code u8,on bool)),"
                + "names list(text),a i32,b list(i32,2))");
  }

  @ParameterizedTest
  @ValueSource(strings = {"State again", "Missing m", "wstring w", "int8[-1] a", "int8", "?"})
  void aDefinitionThatCannotBeUsedIsRefused(String text) {
    assertThatThrownBy(() -> Definitions.parse("robot/State", "ros2msg", text))
        .isInstanceOf(CrimpException.class);
  }

  @Test
  void aTypeThatDoublesAtEachLevelIsRefused() {
    StringBuilder text = new StringBuilder();
    for (int level = 1; level < 50; level++) {
      text.append("T%1$d a\nT%1$d b\nMSG: p/T%1$d\n".formatted(level));
    }
    assertThatThrownBy(() -> Definitions.parse("p/T0", "ros1msg", text.toString()))
        .hasMessageContaining("over 4096 members");
  }

  @Test
  void everyCommonTypeIsComplete() {
    assertThat(CommonTypes.names()).hasSizeGreaterThan(80);
    for (String name : CommonTypes.names()) {
      assertThat(Definitions.parse(name, "ros2msg", CommonTypes.definition(name)).children())
          .isNotEmpty();
    }
    assertThat(CommonTypes.definition("robot/msg/State")).isNull();
  }
}
