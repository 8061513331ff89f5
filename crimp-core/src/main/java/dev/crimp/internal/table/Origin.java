package dev.crimp.internal.table;

/**
 * The plain file that a table came from, so that it can be restored.
 *
 * @param kind the file kind, such as {@code csv}; empty if the table came from no file
 * @param layout what that kind needs beyond the values: a dialect, a header. Only that kind reads
 *     it, and must treat it as untrusted
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Origin(String kind, byte[] layout) {
  public static final Origin NONE = new Origin("", new byte[0]);

  /** The kind of file that a table came from, once it has changed and has no origin. */
  public static final Fact<String> FORMER_KIND =
      Fact.single("former-kind", kind -> kind, kind -> kind);

  /** Says that restoring was tried, and gave the very bytes, where not every such file does. */
  public static final Fact<Boolean> SAME_BYTES =
      Fact.single("same-bytes", Boolean::valueOf, String::valueOf);

  /** The zstd, xz or bzip2 that a stored table was taken out of. */
  public static final Fact<String> WRAPPER = Fact.single("wrapper", name -> name, name -> name);
}
