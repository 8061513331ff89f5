package dev.crimp.python.internal;

import dev.crimp.file.DataFile;
import dev.crimp.file.Plan;
import dev.crimp.io.Output;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** A conversion that runs on a thread of its own, only as fast as Python reads its bytes. */
final class Download implements Closeable {
  private final FutureTask<Object> work;

  /** What the writer is waiting to have taken. */
  private ByteBuffer offered = ByteBuffer.allocate(0);

  private boolean ended;
  private boolean closed;

  /** Takes over the file. */
  Download(DataFile file, Plan plan) {
    OutputStream stream =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int from, int length) throws IOException {
            offer(ByteBuffer.wrap(bytes, from, length));
          }
        };
    Callable<Object> convert =
        () -> {
          try (file) {
            return plan.writeTo(Output.of(stream));
          } finally {
            end();
          }
        };
    work = new FutureTask<>(convert);
    Thread thread = new Thread(work, "crimp-download");
    thread.setDaemon(true);
    thread.start();
  }

  private synchronized void offer(ByteBuffer bytes) throws IOException {
    offered = bytes;
    notifyAll();
    while (bytes.hasRemaining()) {
      if (closed) {
        throw new IOException("the reader is closed");
      }
      pause();
    }
  }

  private synchronized void end() {
    ended = true;
    notifyAll();
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private synchronized void pause() throws InterruptedIOException {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Copies this many bytes, or fewer at the end; or throws what the conversion threw. */
  void read(long count, OutputStream into) throws Exception {
    if (copy(count, into) < count) {
      try {
        work.get();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error fault) {
          throw fault;
        }
        throw e.getCause() instanceof Exception fault ? fault : e;
      }
    }
  }

  private synchronized long copy(long count, OutputStream into) throws IOException {
    long done = 0;
    while (done < count && (offered.hasRemaining() || !ended)) {
      int length = (int) Math.min(count - done, offered.remaining());
      if (length == 0) {
        pause();
      } else {
        into.write(offered.array(), offered.position(), length);
        offered.position(offered.position() + length);
        done += length;
        notifyAll();
      }
    }
    return done;
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}
