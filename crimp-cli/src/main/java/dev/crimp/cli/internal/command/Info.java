package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.check.Census;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.cli.internal.kind.Bags;
import dev.crimp.cli.internal.kind.OpenFile;
import dev.crimp.cli.internal.kind.Table;
import dev.crimp.cli.internal.report.BagReport;
import dev.crimp.cli.internal.report.FileReport;
import dev.crimp.cli.internal.report.Picture;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.ros.BagListing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code crimp info}. */
final class Info implements Command {
  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Shows a file's columns, and the size and codec of each",
            "FILE",
            Flag.JSON,
            Flag.PLOT,
            Flag.FORCE)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) {
    String plot = session.args().text(Flag.PLOT);
    if (plot != null && (plot.isEmpty() || Output.isStandardOutput(plot))) {
      throw session.args().invalid(Flag.PLOT, "the name of a file");
    }
    if (plot == null && session.args().has(Flag.FORCE)) {
      session.console().tell("crimp: warning: --force had no effect: it is for --plot");
    }
    String name = session.args().files().get(0);
    session.withInput(
        name,
        input -> {
          input.wantIndex();
          OpenFile file = new OpenFile(input, session.args(), session.console());
          Schema schema = file.table().schema();
          Census census = new Census(schema);
          Picture picture = plot == null ? null : Picture.of(schema, census);
          BagListing bag = Bags.isBag(file) ? BagListing.of(Bags.cursor(file)) : null;
          FileReport report = bag != null ? bagReport(file, bag) : report(file, census, picture);
          if (plot != null) {
            try (Output output = session.create(plot, input.file())) {
              report.plot(picture, output.stream());
              output.commit();
            }
          }
          session.sayIdleOptions(file);
          file.unread()
              .forEach(part -> session.console().tell(input.name() + ": warning: " + part));
          boolean json = session.args().has(Flag.JSON);
          if (bag != null) {
            session
                .console()
                .print(json ? BagReport.json(report, bag) : BagReport.text(report, bag));
          } else {
            session.console().print(json ? report.json() : report.text());
          }
        });
  }

  /** The listing has read the bag, so its columns are not counted again. */
  private static FileReport bagReport(OpenFile file, BagListing bag) throws IOException {
    Schema schema = file.table().schema();
    List<FileReport.Line> columns = new ArrayList<>();
    for (Field field : schema.fields()) {
      Table.Storage plain =
          new Table.Storage(bag.rows() * field.type().valueType().bytes(), "none");
      Table.Storage stored =
          Objects.requireNonNullElse(file.table().storage(columns.size()), plain);
      columns.add(new FileReport.Line(field, stored.bytes(), stored.codec()));
    }
    return new FileReport(
        file.input().name(),
        file.kind().toString(),
        schema,
        bag.rows(),
        file.input().size(),
        columns,
        file.notes());
  }

  private static FileReport report(OpenFile file, Census census, @Nullable Picture picture)
      throws IOException {
    Table table = file.table();
    Schema schema = table.schema();
    long rows = table.rows();
    if (rows < 0 || picture != null) {
      TableSource source = file.uniform();
      file.run(source, picture != null ? picture : census);
      schema = new Schema(schema.kind(), source.schema().fields(), schema.origin());
      rows = census.rows();
    }
    List<FileReport.Line> columns = new ArrayList<>();
    for (Field field : schema.fields()) {
      Table.Storage stored = table.storage(columns.size());
      columns.add(
          stored == null
              ? new FileReport.Line(field, census.bytes(columns.size()), "none")
              : new FileReport.Line(field, stored.bytes(), stored.codec()));
    }
    List<String> notes = file.notes();
    if (!table.description().isEmpty()) {
      notes.add(0, table.description());
    }
    String format = file.kind().isFormat() || !file.isVerbatim() ? file.kind().toString() : "bytes";
    return new FileReport(
        file.input().name(), format, schema, rows, file.input().size(), columns, notes);
  }
}
