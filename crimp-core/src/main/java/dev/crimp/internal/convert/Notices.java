package dev.crimp.internal.convert;

import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Notice;
import dev.crimp.io.Option;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Gathers the notices of one piece of work on a file, and gives them out once it is done. */
public final class Notices implements Recording.Host {
  private final OpenFile file;
  private final List<String> notes = new ArrayList<>();
  private final Set<String> changes = new LinkedHashSet<>();
  private final Set<Option<?>> idle = new LinkedHashSet<>();
  private final List<String> inVain = new ArrayList<>();
  private boolean namesTheRest;

  public Notices(OpenFile file) {
    this.file = file;
    idle.addAll(file.settings().values().keySet());
    // Whoever numbers a message knows that there are others.
    namesTheRest = !file.settings().has(Option.MESSAGE);
  }

  @Override
  public void run(TableSource source, TableSink<?> sink) throws IOException {
    file.run(source, sink);
  }

  @Override
  public void note(String note) {
    notes.add(note);
  }

  @Override
  public void changed(String warning) {
    changes.add(warning);
  }

  @Override
  public void idle(String warning) {
    inVain.add(warning);
  }

  List<String> changes() {
    return List.copyOf(changes);
  }

  /** Asks for a warning of all that a bag holds beside the message that was picked. */
  void nameTheRest() {
    namesTheRest = true;
  }

  /** Asks for no such warning, since every message that was asked for has been written. */
  void leaveTheRest() {
    namesTheRest = false;
  }

  /** Adds what a part of the work has to say, unless it is said already. */
  void take(Notices part) {
    part.notes.stream().filter(note -> !notes.contains(note)).forEach(notes::add);
    part.inVain.stream().filter(note -> !inVain.contains(note)).forEach(inVain::add);
    part.changes.forEach(this::changed);
  }

  /** Takes the options that a writer was given, and those that it has a use for. */
  public void written(Set<Option<?>> given, List<Option<?>> used) {
    idle.addAll(given);
    idle.removeAll(used);
    idle.remove(Option.REWRITE);
    idle.remove(Option.STORED_COLUMNS);
  }

  /** Tells the context of all that there is to say, notes first, and returns it. */
  public List<Notice> deliver() {
    List<Notice> all = new ArrayList<>();
    add(all, Notice.Code.NOTE, file.notes());
    add(all, Notice.Code.NOTE, notes);
    return deliver(all);
  }

  /**
   * Does the same but for the reader's notes, for work that shows them itself or has no use for
   * them.
   */
  List<Notice> deliverOwn() {
    List<Notice> all = new ArrayList<>();
    add(all, Notice.Code.NOTE, notes);
    return deliver(all);
  }

  private List<Notice> deliver(List<Notice> all) {
    add(all, Notice.Code.UNREAD, file.unread());
    add(all, Notice.Code.UNREAD, file.table().remarks(Table.Remark.IGNORED));
    if (namesTheRest) {
      add(all, Notice.Code.UNREAD, file.table().remarks(Table.Remark.BESIDE));
    }
    add(all, Notice.Code.CHANGED, changes());
    add(all, Notice.Code.IDLE_OPTION, inVain);
    add(
        all,
        Notice.Code.IDLE_OPTION,
        idle.stream().filter(option -> !file.takes(option)).map(this::noEffect).toList());
    all.forEach(Scope.current().notices());
    return all;
  }

  private String noEffect(Option<?> option) {
    String setting = option + (Objects.equals(file.settings().get(option), false) ? " false" : "");
    return Scope.option(setting) + " had no effect: it is for " + option.purpose();
  }

  private void add(List<Notice> all, Notice.Code code, List<String> messages) {
    for (String message : messages) {
      all.add(new Notice(code, file.input().name(), message));
    }
  }
}
