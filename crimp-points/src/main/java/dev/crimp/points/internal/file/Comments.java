package dev.crimp.points.internal.file;

import dev.crimp.internal.table.Fact;
import dev.crimp.internal.table.Schema;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The comment lines in the header of one kind of cloud file. A cloud that is written anew has them
 * as a fact.
 *
 * @param isComment takes a whole line, with its mark
 */
public record Comments(String kind, Predicate<String> isComment) {
  /** Lines that are empty, or say only which program wrote the file. */
  private static final Pattern BOILERPLATE =
      Pattern.compile(
          "(?i)(comment|obj_info|#++|//)\\s*+(|\\.PCD.*|\\S++ generated|(?!.*(crs|srs|epsg))(file )?(generated|created|exported|made|written)\\b.*)");

  private Fact<List<String>> fact() {
    return Fact.single("comments." + kind, this::lines, lines -> String.join("\n", lines));
  }

  /** Returns the lines of note of a table that is, or once was, such a file. */
  List<String> of(Schema schema) {
    return schema.origin().kind().equals(kind)
        ? lines(new String(CloudSource.header(schema), StandardCharsets.UTF_8))
        : kept(schema);
  }

  private List<String> kept(Schema schema) {
    return schema.facts().get(fact(), List.of());
  }

  private List<String> lines(String text) {
    return text.replace("\uFEFF", "")
        .lines()
        .map(String::strip)
        .filter(isComment.and(BOILERPLATE.asMatchPredicate().negate()))
        .toList();
  }

  /** Returns a schema that keeps these lines and no others. */
  Schema keep(Schema schema, List<String> lines) {
    return lines.isEmpty()
        ? new Schema(
            schema.kind(), schema.fields(), schema.origin(), schema.facts().without(fact()))
        : schema.with(fact(), lines);
  }

  /** Returns a header with the lines that a schema keeps, after so many of its own. */
  public String insert(Schema schema, String header, int after) {
    int at = 0;
    for (int line = 0; line < after; line++) {
      at = header.indexOf('\n', at) + 1;
    }
    List<String> lines = kept(schema);
    return lines.isEmpty()
        ? header
        : new StringBuilder(header).insert(at, String.join("\n", lines) + "\n").toString();
  }
}
