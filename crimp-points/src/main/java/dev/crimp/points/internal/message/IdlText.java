package dev.crimp.points.internal.message;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.points.internal.message.Definitions.Member;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the part of IDL that ROS 2 generates: modules, structs, typedefs and constants. */
final class IdlText {
  /** What may lie between tokens, with the lines that part the files of one schema. */
  private static final Pattern SPACE =
      Pattern.compile("\\s++|(?://|#|===|IDL: ).*+|/\\*(?s:.*?)(?:\\*/|\\z)");

  private static final Pattern TOKEN =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"?|[\\w:]++|.", Pattern.DOTALL);

  /** ROS has a package, a folder, and a module for constants. */
  private static final int MAX_MODULES = 4;

  private final Map<String, ValueType> primitives = Definitions.sizedTypes();
  private final Definitions all = new Definitions(primitives);
  private final Map<String, Member> aliases = new HashMap<>();
  private final Deque<String> modules = new ArrayDeque<>();
  private final Matcher text;
  private final int end;
  private int position;

  /** The next token, which is empty at the end. */
  private String token = "";

  private IdlText(String source) {
    text = SPACE.matcher(source);
    end = source.length();
    primitives.putAll(
        Map.of(
            "boolean", ValueType.BOOL,
            "octet", ValueType.U8,
            "char", ValueType.U8,
            "float", ValueType.F32,
            "double", ValueType.F64));
    advance();
  }

  static Definitions parse(String text) {
    IdlText idl = new IdlText(text);
    while (!idl.token.isEmpty()) {
      idl.declaration();
    }
    return idl.all;
  }

  private void declaration() {
    skipAnnotations();
    switch (take()) {
      case "module" -> {
        modules.addLast(take());
        expect("{");
        if (modules.size() > MAX_MODULES) {
          throw new CrimpException("the IDL's modules nest over " + MAX_MODULES + " deep");
        }
      }
      case "}" -> modules.pollLast();
      case ";" -> {}
      case "const" -> skipPast(";");
      case "typedef" -> {
        Member alias = declarator(type(0));
        aliases.put(alias.name(), alias);
      }
      case "struct" -> struct();
      default -> throw new CrimpException("the IDL has a declaration that ROS does not generate");
    }
  }

  private void struct() {
    String name = scoped(take());
    expect("{");
    List<Member> members = new ArrayList<>();
    while (!accept("}")) {
      skipAnnotations();
      Member type = type(0);
      do {
        members.add(declarator(type));
      } while (accept(","));
      expect(";");
    }
    all.define(name, members);
  }

  private Member declarator(Member type) {
    String name = take();
    List<Integer> sizes = new ArrayList<>();
    while (accept("[")) {
      sizes.add(Definitions.size(take()));
      expect("]");
    }
    return around(name, sizes, type);
  }

  private static Member around(String name, List<Integer> outer, Member type) {
    List<Integer> sizes = new ArrayList<>(outer);
    sizes.addAll(type.sizes());
    checkDepth(sizes.size());
    return new Member(name, type.type(), sizes);
  }

  /** Returns a member with no name. */
  private Member type(int depth) {
    checkDepth(depth);
    String word = take();
    if (word.equals("sequence")) {
      expect("<");
      Member element = type(depth + 1);
      skipPast(">");
      return around("", List.of(Definitions.SEQUENCE), element);
    } else if (word.equals("string") && accept("<")) {
      skipPast(">");
    }
    String name =
        switch (word) {
          case "unsigned" -> "u" + integer(take());
          case "short", "long" -> integer(word);
          default -> word;
        };
    return aliases.getOrDefault(
        name, new Member("", primitives.containsKey(name) ? name : scoped(name), List.of()));
  }

  private String integer(String word) {
    return word.equals("short") ? "int16" : accept("long") ? "int64" : "int32";
  }

  private String scoped(String name) {
    return name.contains("::")
        ? name.replaceFirst("^::", "").replace("::", "/")
        : String.join("/", modules) + "/" + name;
  }

  private void skipAnnotations() {
    while (accept("@")) {
      take();
      if (accept("(")) {
        skipPast(")");
      }
    }
  }

  private static void checkDepth(int depth) {
    if (depth > Definitions.MAX_DEPTH) {
      throw new CrimpException("the IDL nests over " + Definitions.MAX_DEPTH + " deep");
    }
  }

  private void skipPast(String last) {
    while (!accept(last)) {
      take();
    }
  }

  private void expect(String wanted) {
    if (!accept(wanted)) {
      throw new CrimpException("the IDL lacks a '" + wanted + "'");
    }
  }

  private boolean accept(String wanted) {
    boolean found = token.equals(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  private String take() {
    String taken = token;
    if (taken.isEmpty() || taken.length() > Definitions.MAX_NAME) {
      throw new CrimpException("the IDL ends early, or has a name that is too long");
    }
    advance();
    return taken;
  }

  private void advance() {
    while (text.usePattern(SPACE).region(position, end).lookingAt()) {
      position = text.end();
    }
    token = "";
    if (text.usePattern(TOKEN).region(position, end).lookingAt()) {
      // The content of a string, which is a comment or a default, is of no use.
      token = text.group().startsWith("\"") ? "\"" : text.group();
      position = text.end();
    }
  }
}
