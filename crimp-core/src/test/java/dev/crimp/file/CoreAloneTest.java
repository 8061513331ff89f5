package dev.crimp.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.Crimp;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** This module's tests have no other module on their class path. */
class CoreAloneTest {
  @Test
  void theCoreOpensVerifiesAndRewritesItsOwnFormat() throws IOException {
    int[] values = {3, 1, 4, 1, 5};
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (DataFile file = CrimpFiles.open(Input.of(Crimp.compress(values)))) {
      assertThat(file.kind()).isEqualTo(FileKind.CRIMP);
      file.plan(FileKind.CRIMP).writeTo(Output.of(copy));
    }
    try (DataFile file = CrimpFiles.open(Input.of(copy.toByteArray()))) {
      assertThat(file.verify()).isNotEmpty();
    }
    assertThat(Crimp.decompressInts(copy.toByteArray())).isEqualTo(values);
  }
}
