package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.message.Assembler;
import dev.crimp.points.internal.message.Definitions;
import dev.crimp.points.internal.message.MessageLayout;
import dev.crimp.points.internal.message.Serialisation;
import dev.crimp.points.internal.message.Shredder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The definitions of ROS messages, and messages on their way into columns and back. */
final class MessageTargets {
  static final List<Target> ALL =
      List.of(new Target("ros-message", MessageTargets::seeds, MessageTargets::check));

  private static final List<String> ENCODINGS = List.of("ros1msg", "ros2msg", "ros2idl");

  private static final String MSG =
      "int8 A=1\ntime t\nstring s # c\nP[] p\nuint8[] data\n===\nMSG: a/P\nbool b\nfloat64[2] v\n";

  private static final String IDL =
      """
      module a { module msg { typedef double d2[2]; const long A = 1;
      struct P { @key (a="b") boolean b; d2 v; };
      struct T { long long t; string<9> s; sequence<a::msg::P> p; sequence<octet, 9> data; }; }; };
      """;

  private MessageTargets() {}

  /** An input is the code of an encoding, a definition, a zero, and a message. */
  private static List<byte[]> seeds() {
    String start = "12345678\2\0\0\0a\0";
    String end = "0123456789abcdef\3\0\0\0xyz";
    String cdr = "\0\1\0\0" + start + "\0\0\1\0\0\0\1\0\0\0" + end;
    return Stream.of(
            "\0" + MSG + "\0" + start + "\1\0\0\0\1" + end,
            "\1" + MSG + "\0" + cdr,
            "\2" + IDL + "\0" + cdr)
        .map(seed -> seed.getBytes(ISO_8859_1))
        .toList();
  }

  private static void check(byte[] input) throws IOException {
    String all = new String(input, ISO_8859_1);
    int end = all.indexOf(0, 1);
    if (end < 0) {
      throw new CrimpException("the input has no message");
    }
    int code = Math.floorMod(input[0], ENCODINGS.size());
    ColumnType type = Definitions.parse("a/msg/T", ENCODINGS.get(code), all.substring(1, end));
    byte[] message = Arrays.copyOfRange(input, end + 1, input.length);
    List<byte[]> messages = List.of(message, Arrays.copyOf(message, message.length / 2), message);
    for (boolean binary : new boolean[] {false, true}) {
      MessageLayout layout =
          MessageLayout.of(type, code == 0 ? Serialisation.ROS1 : Serialisation.CDR, binary);
      Shredder shredder = new Shredder(layout, messages.size());
      messages.forEach(one -> shredder.add(0, one, 0, one.length));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      ContainerWriter writer = new ContainerWriter(layout.schema(), Trips.mode(input), out);
      writer.write(writer.prepare(shredder.toBatch()));
      writer.finish();
      TableSource stored = Target.surely(() -> ContainerFile.of(out.toByteArray()).source());
      Assembler assembler =
          Target.surely(
              () -> new Assembler(new MessageLayout(stored.schema()), stored.next().get()));
      for (byte[] one : messages) {
        byte[] back = Target.surely(() -> assembler.next(one.length));
        Target.require(Arrays.equals(back, one), "a message comes back byte for byte");
      }
    }
  }
}
