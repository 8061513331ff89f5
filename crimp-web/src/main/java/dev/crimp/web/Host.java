package dev.crimp.web;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Int8Array;

/** The JavaScript around the module: its objects, and what it lends. */
public final class Host {
  private static @Nullable JSObject zstd;

  private Host() {}

  static void lend(JSObject decoder) {
    zstd = decoder;
  }

  /** Returns the content of zstd frames, of at most this size; nothing if they are damaged. */
  public static Int8Array unzstd(Int8Array frames, int room) {
    return call(Objects.requireNonNull(zstd), frames, room);
  }

  @JSBody(
      params = {"decode", "frames", "room"},
      script = "return decode(frames, room);")
  private static native Int8Array call(JSObject decode, Int8Array frames, int room);

  @JSBody(params = "bytes", script = "return bytes.byteLength;")
  static native double size(JSObject bytes);

  @JSBody(script = "return {};")
  static native JSObject object();

  @JSBody(script = "return [];")
  static native JSObject list();

  @JSBody(
      params = {"list", "item"},
      script = "list.push(item);")
  static native void add(JSObject list, JSObject item);

  @JSBody(
      params = {"object", "key", "value"},
      script = "object[key] = value;")
  static native void set(JSObject object, String key, JSObject value);

  @JSBody(
      params = {"object", "key", "value"},
      script = "object[key] = value;")
  static native void set(JSObject object, String key, String value);

  @JSBody(
      params = {"object", "key", "value"},
      script = "object[key] = value;")
  static native void set(JSObject object, String key, double value);

  @JSBody(
      params = {"object", "key", "value"},
      script = "object[key] = value;")
  static native void setFunction(JSObject object, String key, Reader.Exported value);
}
