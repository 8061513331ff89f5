package dev.crimp.python.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * Serves one Python process until its input ends, which is also how Python cancels a call and how
 * its death is noticed. The call under way is then interrupted, so that it leaves no file.
 */
public final class Server {
  private static final long GRACE_MILLIS = 5000;

  /** Python is taken to be busy with something else after this long without a request. */
  private static final long IDLE_MILLIS = 2;

  /** A spare file is deleted after this long without a request. */
  private static final long SPARE_MILLIS = 3000;

  private Server() {}

  /** Takes the folder that the two processes share, and deletes it at the end. */
  public static void main(String[] args) throws InterruptedException {
    Path folder = Path.of(args[0]);
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    System.setOut(System.err);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder.toFile())));
    BlockingQueue<Message> requests = new LinkedBlockingQueue<>();
    Thread worker = new Thread(() -> serve(requests, folder, out), "crimp-calls");
    // Python would wait for ever on a process that has lost either thread.
    Thread.UncaughtExceptionHandler halt =
        (thread, fault) -> {
          try {
            System.err.println(fault);
          } finally {
            Runtime.getRuntime().halt(1);
          }
        };
    Thread.currentThread().setUncaughtExceptionHandler(halt);
    worker.setUncaughtExceptionHandler(halt);
    worker.start();
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in)))) {
      while (worker.isAlive()) {
        requests.add(Message.read(in));
      }
    } catch (IOException ended) {
      worker.interrupt();
      worker.join(GRACE_MILLIS);
    }
    System.exit(0);
  }

  private static void serve(BlockingQueue<Message> requests, Path folder, OutputStream out) {
    Calls calls = new Calls(folder);
    WarmUp warmUp = new WarmUp(new Calls(folder));
    try {
      calls.answer(requests.take()).write(out);
      while (!Thread.currentThread().isInterrupted()) {
        Message request = requests.poll(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        while (request == null) {
          boolean warming = warmUp.step();
          request = requests.poll(warming ? 0 : SPARE_MILLIS, TimeUnit.MILLISECONDS);
          if (request == null && !warming) {
            Files.deleteIfExists(Payload.spare(folder));
          }
        }
        calls.answer(request).write(out);
      }
    } catch (InterruptedException | IOException ended) {
      // Python has gone.
    }
  }

  private static void delete(File folder) {
    for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      file.delete();
    }
    folder.delete();
  }
}
