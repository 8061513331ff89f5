package dev.crimp.python.internal;

import dev.crimp.CrimpException;
import dev.crimp.file.DataFile;
import dev.crimp.file.Description;
import dev.crimp.io.Context;
import dev.crimp.io.FileException;
import dev.crimp.io.Notice;
import dev.crimp.io.Output;
import dev.crimp.points.CloudFrame;
import dev.crimp.points.CloudReader;
import dev.crimp.points.PointField;
import dev.crimp.table.Topic;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** What Python can ask for. One thread at a time. */
final class Calls {
  private final Path folder;
  private final Queue<Notice> notices = new ConcurrentLinkedQueue<>();
  private final Context context =
      Context.DEFAULT.withNotices(notices::add).withOptionNames(Request::spell);
  private final Map<Long, Closeable> handles = new HashMap<>();
  private long lastHandle;

  Calls(Path folder) {
    this.folder = folder;
  }

  /** Returns the result or the fault, with the notices that have come since the last reply. */
  Message answer(Message request) {
    Message reply;
    try {
      for (String number : request.texts("close")) {
        close(handles.remove(Long.valueOf(number)));
      }
      reply = call(new Request(request, context));
    } catch (Exception | OutOfMemoryError | StackOverflowError e) {
      reply = fault(e instanceof UncheckedIOException && e.getCause() != null ? e.getCause() : e);
    }
    for (Notice notice = notices.poll(); notice != null; notice = notices.poll()) {
      reply.add(notice.code() == Notice.Code.NOTE ? "note" : "warning", notice);
    }
    return reply;
  }

  private static void close(@Nullable Closeable handle) {
    try {
      if (handle != null) {
        handle.close();
      }
    } catch (IOException changed) {
      // Whoever was reading it has gone, and this request is another's.
    }
  }

  private Message call(Request request) throws Exception {
    Message message = request.message();
    return switch (message.text("call")) {
      case "convert" -> convert(request);
      case "download" -> download(request);
      case "read" -> read(handle(message, Download.class), message.number("count"));
      case "origin" -> origin(request);
      case "topics" -> topics(request);
      case "frames" -> keep(CloudReader.open(request.input(), message.text("topic"), context));
      case "frame" -> frame(handle(message, CloudReader.class).next());
      default -> new Message();
    };
  }

  private Message convert(Request request) throws IOException {
    Message message = request.message();
    Message reply = new Message();
    try (Payload result = new Payload(folder)) {
      try (DataFile file = request.open()) {
        if (message.has("names")) {
          List<String> picked = message.texts("column");
          (picked.isEmpty() ? file.schema().names() : picked).forEach(n -> reply.add("name", n));
        }
        request
            .plan(file)
            .writeTo(
                message.has("output")
                    ? Output.of(Path.of(message.text("output"))).replacing()
                    : Output.of(result));
        if (request.hasStrangeExtension()) {
          String output = message.text("output");
          reply.add("warning", output + ": it is a crimp file, though its name says otherwise");
        }
      }
      return result.addTo(reply);
    }
  }

  private Message download(Request request) throws IOException {
    DataFile file = request.open();
    try {
      return keep(new Download(file, request.plan(file)));
    } catch (RuntimeException e) {
      try (file) {
        throw e;
      }
    }
  }

  private Message read(Download download, long count) throws Exception {
    try (Payload bytes = new Payload(folder)) {
      download.read(count, bytes);
      return bytes.addTo(new Message());
    }
  }

  private static Message origin(Request request) throws IOException {
    try (DataFile file = request.open()) {
      return new Message().add("origin", file.origin().orElse(file.kind()));
    }
  }

  private static Message topics(Request request) throws IOException {
    try (DataFile file = request.open()) {
      if (!file.isRecording()) {
        throw new CrimpException("it is not a bag, so it has no topics");
      }
      Description description = file.describe();
      Message reply = new Message();
      for (Topic topic : description.topics()) {
        reply.add("name", topic.name()).add("type", topic.type()).add("messages", topic.messages());
      }
      return reply;
    }
  }

  private Message frame(@Nullable CloudFrame frame) throws IOException {
    Message reply = new Message();
    if (frame == null) {
      return reply;
    }
    reply.add("log-time", nanos(frame.logTime())).add("stamp", nanos(frame.stamp()));
    reply.add("frame-id", frame.frameId()).add("step", frame.shape().layout().pointStep());
    reply.add("width", frame.shape().width()).add("height", frame.shape().height());
    for (PointField field : frame.shape().layout().fields()) {
      reply.add("name", field.name()).add("type", field.type()).add("offset", field.offset());
    }
    try (Payload records = new Payload(folder)) {
      records.write(frame.records());
      return records.addTo(reply);
    }
  }

  private static long nanos(Instant time) {
    return time.getEpochSecond() * 1_000_000_000L + time.getNano();
  }

  private Message keep(Closeable handle) {
    handles.put(++lastHandle, handle);
    return new Message().add("handle", lastHandle);
  }

  private <T> T handle(Message request, Class<T> type) {
    Closeable handle = handles.get(request.number("handle"));
    if (!type.isInstance(handle)) {
      throw new IllegalArgumentException("the reader is closed");
    }
    return type.cast(handle);
  }

  private static Message fault(Throwable fault) {
    Throwable cause = fault instanceof FileException ? fault.getCause() : fault;
    // The cause names the temporary file that an output is first written to.
    String file = fault instanceof FileException named ? named.file() : null;
    Message reply = new Message();
    if (cause instanceof NoSuchFileException missing) {
      return reply.add("error", "missing").add("reason", file != null ? file : missing.getFile());
    } else if (cause instanceof AccessDeniedException denied) {
      return reply.add("error", "denied").add("reason", file != null ? file : denied.getFile());
    } else if (fault instanceof CrimpException damage) {
      reply.add("offset", damage.offset());
      return reply.add("error", "data").add("reason", String.valueOf(damage.getMessage()));
    } else if (fault instanceof IllegalArgumentException || fault instanceof IOException) {
      reply.add("error", fault instanceof IOException ? "io" : "option");
      return reply.add("reason", String.valueOf(fault.getMessage()));
    } else if (fault instanceof OutOfMemoryError) {
      return reply.add("error", "data").add("reason", "the heap is full; set JAVA_OPTS=-Xmx…");
    }
    return reply.add("error", "data").add("reason", "a fault in Crimp itself: " + fault);
  }
}
