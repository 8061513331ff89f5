package dev.crimp.dist;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The files of an archive, in memory and in order. */
final class Contents {
  private static final int PLAIN = UnixStat.FILE_FLAG | 0b110_100_100;
  private static final int EXECUTABLE = 0b001_001_001;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record File(byte[] bytes, boolean executable) {
    int mode() {
      return PLAIN | (executable ? EXECUTABLE : 0);
    }
  }

  private final Map<String, File> files = new LinkedHashMap<>();

  /** Reads a zip, less the one folder that holds everything. */
  static Contents ofZip(Path path) throws IOException {
    Contents contents = new Contents();
    try (ZipFile zip = ZipFile.builder().setPath(path).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (!entry.isDirectory()) {
          try (InputStream in = zip.getInputStream(entry)) {
            String name = entry.getName().substring(entry.getName().indexOf('/') + 1);
            contents.files.put(
                name, new File(in.readAllBytes(), (entry.getUnixMode() & EXECUTABLE) != 0));
          }
        }
      }
    }
    return contents;
  }

  Map<String, File> files() {
    return files;
  }

  void addText(String name, String text) {
    files.put(name, new File(text.getBytes(StandardCharsets.UTF_8), false));
  }

  void addFile(String name, Path path) throws IOException {
    files.put(name, new File(Files.readAllBytes(path), Files.isExecutable(path)));
  }

  /** A link becomes a copy, since a wheel has none. */
  void addFolder(String prefix, Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path path : all.filter(Files::isRegularFile).sorted().toList()) {
        addFile(prefix + folder.relativize(path).toString().replace('\\', '/'), path);
      }
    }
  }

  Contents add(String prefix, Contents others) {
    others.files.forEach((name, file) -> files.put(prefix + name, file));
    return this;
  }

  /** Writes a tar if that is what the name says, and otherwise a zip. */
  void write(Path path, Instant time) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
      if (path.toString().endsWith("gz")) {
        writeTar(out, FileTime.from(time));
      } else {
        writeZip(out, FileTime.from(time));
      }
    }
  }

  private void writeTar(OutputStream out, FileTime time) throws IOException {
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(out))) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (Map.Entry<String, File> file : files.entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
        entry.setSize(file.getValue().bytes.length);
        entry.setMode(file.getValue().mode());
        entry.setLastModifiedTime(time);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue().bytes);
        tar.closeArchiveEntry();
      }
    }
  }

  private void writeZip(OutputStream out, FileTime time) throws IOException {
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(out)) {
      for (Map.Entry<String, File> file : files.entrySet()) {
        ZipArchiveEntry entry = new ZipArchiveEntry(file.getKey());
        entry.setUnixMode(file.getValue().mode());
        entry.setTime(time);
        zip.putArchiveEntry(entry);
        zip.write(file.getValue().bytes);
        zip.closeArchiveEntry();
      }
    }
  }
}
