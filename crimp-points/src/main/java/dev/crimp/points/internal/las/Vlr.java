package dev.crimp.points.internal.las;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A variable-length record of a LAS header, with its own 54 bytes of header. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Vlr(byte[] bytes) {
  static final int HEADER_SIZE = 54;
  static final int LENGTH = 20;
  static final int MAX_CONTENT = 0xFFFF;

  private static final int USER = 2;
  private static final int USER_SIZE = 16;
  private static final int ID = 18;

  static Vlr of(String user, int id, byte[] content) {
    byte[] whole = new byte[HEADER_SIZE + content.length];
    ByteBuffer bytes = LasHeader.view(whole);
    bytes.put(USER, user.getBytes(StandardCharsets.US_ASCII));
    bytes.putChar(ID, (char) id).putChar(LENGTH, (char) content.length).put(HEADER_SIZE, content);
    return new Vlr(whole);
  }

  /** Returns text that ends at its first zero byte, or else fills its room. */
  static String text(byte[] bytes, int at, int room) {
    int length = 0;
    while (length < room && bytes[at + length] != 0) {
      length++;
    }
    return new String(bytes, at, length, StandardCharsets.UTF_8);
  }

  String user() {
    return text(bytes, USER, USER_SIZE);
  }

  /** Returns the words for this record in a message. */
  String name() {
    return name(user(), id());
  }

  static String name(String user, int id) {
    return "'" + user + "' " + id;
  }

  int id() {
    return LasHeader.view(bytes).getChar(ID);
  }

  boolean is(String user, int id) {
    return user().equals(user) && id() == id;
  }

  byte[] content() {
    return Arrays.copyOfRange(bytes, HEADER_SIZE, bytes.length);
  }
}
