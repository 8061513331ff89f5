package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.internal.io.FileNames;
import dev.crimp.io.Output;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the name after {@code -o} from promising another kind of file than is written. Where an
 * option chose the kind, that is a warning; otherwise the name is refused.
 */
final class OutputNames {
  /** The extensions and magic numbers of general compressors and archives. */
  private static final Map<String, String> WRAPPERS =
      Map.of(
          "gz", "1f8b",
          "tgz", "1f8b",
          "zip", "504b",
          "zst", "28b52ffd",
          "xz", "fd377a58",
          "bz2", "425a68",
          "lz4", "04224d18",
          "7z", "377abcaf");

  /** The extensions of well-known formats that Crimp does not write. */
  private static final Set<String> FOREIGN =
      Set.of(
          "avro", "bag", "db", "db3", "drc", "e57", "geojson", "glb", "gltf", "gpkg", "h5", "hdf",
          "hdf5", "html", "jpg", "json", "mat", "nc", "obj", "ods", "orc", "pdf", "pickle", "pkl",
          "png", "ptx", "rar", "rds", "shp", "sqlite", "stl", "tar", "tif", "tiff", "vdb", "vtk",
          "xls", "xlsx", "xml", "yaml", "zarr");

  private OutputNames() {}

  /** Returns whether a name says a format that Crimp does not write, or text for what is none. */
  private static boolean isForeign(String name, boolean text) {
    String extension = extension(FileNames.withoutWrapper(name));
    return FOREIGN.contains(extension) || (!text && extension.equals("txt"));
  }

  private static String extension(String name) {
    return FileNames.extension(name).toLowerCase(Locale.ROOT);
  }

  /** Refuses a name for {@code compress} that says a kind of file which it does not write. */
  static void requireFormat(String out) {
    FileKind named = Names.kind(out);
    String remedy;
    if (WRAPPERS.containsKey(extension(out))) {
      remedy =
          FileNames.isWrapped(out)
              ? "'crimp decompress' writes " + (FileNames.isGzip(out) ? "gzip" : "one")
              : "that takes another tool";
    } else if (named == null || named.isFormat() || isGeneric(out) || saysRosBag(out)) {
      return;
    } else if (named.is("laz")) {
      remedy = "LAZ is only read, as laszip4j has no encoder; 'crimp decompress' writes LAS";
    } else if (named.is("mcap") || named.is("cdr")) {
      remedy = "--format cloudini or 'crimp decompress' writes one";
    } else {
      remedy = "'crimp decompress' converts to it";
    }
    throw Failure.usage(
        out
            + " names a ."
            + extension(out)
            + " file, which 'crimp compress' does not write; "
            + remedy
            + ". To compress, end the name in .crimp");
  }

  /** JSON Lines often go by such names. */
  private static boolean isJson(String name, FileKind target) {
    return target.is("jsonl") && extension(FileNames.withoutWrapper(name)).matches("json|txt");
  }

  /** Files that are no bags have these extensions too. */
  static boolean saysRosBag(@Nullable String name) {
    return name != null && (Names.says(name, "bag") || Names.says(name, "db3"));
  }

  /** Any bytes may go under such a name. */
  private static boolean isGeneric(String name) {
    return extension(name).equals("bin") || extension(name).equals("bytes");
  }

  /** Warns if the name that {@code compress} was given says another kind than it wrote. */
  static void checkCompressed(Session session, String out, DataFile file, FileKind format) {
    FileKind named = Names.kind(out);
    String written = format.toString();
    if (format.is("cloudini")) {
      written =
          file.isRecording()
              ? (Names.says(out, "db3") ? "db3" : "mcap")
              : Names.says(out, "cdr") ? "cdr" : written;
    }
    if (WRAPPERS.containsKey(extension(out))
        || (named == null && isForeign(out, false))
        || (named != null && !named.is(written))) {
      warn(session, out, "a " + written + " file");
    }
  }

  /** Does either for {@code decompress}, before it writes a table as {@code target}. */
  static void checkPlain(Session session, String out, DataFile file, FileKind target) {
    FileKind named = saysRosBag(out) && !file.isRecording() ? null : Names.kind(out);
    if ((target.equals(named) && saysRosBag(out))
        || (target.is("npz") && extension(out).equals("zip"))) {
      return;
    }
    boolean wrapped = WRAPPERS.containsKey(extension(out)) && !FileNames.isWrapped(out);
    boolean ownName = extension(FileNames.withoutExtension(file.name())).equals(extension(out));
    if (wrapped && !ownName && !session.args().has(Flag.TO)) {
      throw Failure.usage(
          out
              + " names a ."
              + extension(out)
              + " file, which Crimp does not write; end the name in "
              + target.extension()
              + ", or in "
              + target.extension()
              + ".gz for gzip");
    } else if (wrapped
        || (!ownName
            && isForeign(out, Stream.of("csv", "tsv", "xyz", "pts").anyMatch(target::is))
            && !isJson(out, target))
        || (named != null
            && !named.equals(target)
            && !(ownName && named.is("jsonl"))
            && !isGeneric(FileNames.withoutWrapper(out)))) {
      warn(session, out, "a " + target + " file");
    }
  }

  /** Warns if plain bytes were restored under the name of a wrapping that they lack. */
  static void checkVerbatim(Session session, Output output) {
    if (output.path().filter(Files::isRegularFile).filter(OutputNames::lacksWrapping).isPresent()) {
      warn(session, output.name(), "the plain bytes that were stored");
    }
  }

  /** Returns whether a file's name says a wrapping that its first bytes do not have. */
  static boolean lacksWrapping(Path file) {
    String hex = WRAPPERS.get(extension(file.toString()));
    if (hex == null) {
      return false;
    }
    byte[] magic = HexFormat.of().parseHex(hex);
    try (InputStream in = Files.newInputStream(file)) {
      return !Arrays.equals(in.readNBytes(magic.length), magic);
    } catch (IOException unreadable) {
      return true;
    }
  }

  private static void warn(Session session, String out, String content) {
    session.warn(out, "it is " + content + ", though its name says otherwise");
  }
}
