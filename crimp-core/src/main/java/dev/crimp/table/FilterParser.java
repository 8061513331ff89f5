package dev.crimp.table;

import dev.crimp.ValueType;
import dev.crimp.table.Condition.Comparison;
import dev.crimp.table.Condition.Junction;
import dev.crimp.table.Condition.Name;
import dev.crimp.table.Condition.NullTest;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the grammar of {@link Filter#parse} by recursive descent. */
final class FilterParser {
  private static final int MAX_DEPTH = 100;
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*+");
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?i)[+-]?(?:(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[+-]?\\d++)?|nan|infinity|inf)(?![\\p{L}\\p{N}_.])");
  private static final Pattern OPERATOR = Pattern.compile("<=|>=|<>|!=|==|[<>=]");
  private static final Pattern TYPED = Pattern.compile("(?i)(?:date|timestamp|time)(?=\\s*+')");
  private static final Pattern BARE_MOMENT =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:[Tt ]\\d[\\d:.+Zz-]*+)?|\\d\\d:\\d[\\d:.]*+");
  private static final Set<String> RESERVED =
      Set.of("and", "or", "not", "is", "in", "between", "null", "true", "false");

  private final String text;
  private int at;
  private int depth;

  private FilterParser(String text) {
    this.text = text;
  }

  static Condition parse(String text) {
    FilterParser parser = new FilterParser(text);
    Condition condition = parser.any();
    if (parser.place() < text.length()) {
      throw parser.expected("'and', 'or' or the end");
    }
    return condition;
  }

  private Condition any() {
    List<Condition> parts = new ArrayList<>();
    do {
      parts.add(all());
    } while (takeWord("or"));
    return Junction.of(false, parts);
  }

  private Condition all() {
    List<Condition> parts = new ArrayList<>();
    do {
      boolean negated = false;
      while (takeWord("not")) {
        negated = !negated;
      }
      Condition part = take('(') ? bracket() : predicate();
      parts.add(negated ? part.negated() : part);
    } while (takeWord("and"));
    return Junction.of(true, parts);
  }

  private Condition bracket() {
    if (++depth > MAX_DEPTH) {
      throw Condition.fault(at - 1, "brackets may be at most " + MAX_DEPTH + " deep");
    }
    Condition inner = any();
    require(take(')'), "'and', 'or' or ')'");
    depth--;
    return inner;
  }

  private Condition predicate() {
    int start = place();
    Literal first = optionalLiteral();
    if (first != null) {
      int outcomes = operator();
      if (outcomes == 0 && first.value() instanceof Boolean truth) {
        return Junction.of(truth, List.of());
      } else if (outcomes != 0 && startsName()) {
        int mirrored = (outcomes & Order.EQUAL) | ((outcomes & Order.LESS) << 2) | (outcomes >> 2);
        return new Comparison(name(), mirrored, first);
      }
      // A word such as inf may still be a column's name.
      at = start;
    }
    Name name = name();
    int outcomes = operator();
    if (outcomes != 0) {
      return new Comparison(name, outcomes, literal());
    } else if (takeWord("is")) {
      boolean negated = takeWord("not");
      require(takeWord("null"), "'null'");
      return new NullTest(name, !negated);
    }
    boolean negated = takeWord("not");
    Condition test = takeWord("between") ? between(name) : takeWord("in") ? in(name) : null;
    if (test == null) {
      require(!negated, "'between' or 'in'");
      return new Comparison(name, Order.EQUAL, new Literal(true, start));
    }
    return negated ? test.negated() : test;
  }

  private Condition between(Name name) {
    Condition least = new Comparison(name, Order.GREATER | Order.EQUAL, literal());
    require(takeWord("and"), "'and'");
    return Junction.of(
        true, List.of(least, new Comparison(name, Order.LESS | Order.EQUAL, literal())));
  }

  private Condition in(Name name) {
    require(take('('), "'('");
    List<Condition> parts = new ArrayList<>();
    do {
      parts.add(new Comparison(name, Order.EQUAL, literal()));
    } while (take(','));
    require(take(')'), "',' or ')'");
    return Junction.of(false, parts);
  }

  /** Returns the outcomes that the next operator stands for, or 0 if none is next. */
  private int operator() {
    String sign = peek(OPERATOR);
    at += sign.length();
    return Comparison.OPERATORS.indexOf(sign.replace("!=", "<>").replace("==", "="));
  }

  private boolean startsName() {
    String word = peek(WORD);
    return text.startsWith("\"", at)
        || (!word.isEmpty() && !RESERVED.contains(word.toLowerCase(Locale.ROOT)));
  }

  private Name name() {
    require(startsName(), "a column's name");
    int start = at;
    if (text.startsWith("\"", at)) {
      return new Name(quoted(), start);
    }
    at += peek(WORD).length();
    return new Name(text.substring(start, at), start);
  }

  private Literal literal() {
    Literal literal = optionalLiteral();
    if (literal == null) {
      throw expected(startsName() ? "a value, with any text in single quotes," : "a value");
    }
    return literal;
  }

  private @Nullable Literal optionalLiteral() {
    int start = place();
    String number = peek(NUMBER);
    String type = peek(TYPED);
    String moment = peek(BARE_MOMENT);
    if (text.startsWith("'", at)) {
      return new Literal(quoted(), start);
    } else if (!moment.isEmpty()) {
      throw Condition.fault(start, "a date or time goes in single quotes: '" + moment + "'");
    } else if (!number.isEmpty()) {
      at += number.length();
      return typed(number, ValueType.DECIMAL, start, "number that can be compared");
    } else if (!type.isEmpty()) {
      at += type.length();
      ValueType kind = ValueType.valueOf(type.toUpperCase(Locale.ROOT));
      return typed(quoted(), kind, start, kind.toString());
    } else if (takeWord("null")) {
      return new Literal(null, start);
    }
    boolean truth = takeWord("true");
    return truth || takeWord("false") ? new Literal(truth, start) : null;
  }

  private static Literal typed(String spelling, ValueType type, int start, String what) {
    Object value = Literal.read(spelling, type);
    if (value == null || (type == ValueType.DATE && !(value instanceof LocalDate))) {
      throw Condition.fault(start, "'" + spelling + "' is no " + what);
    }
    return new Literal(value, start);
  }

  private String quoted() {
    int start = place();
    String quote = text.substring(start, start + 1);
    do {
      at = text.indexOf(quote, at + 1) + 1;
      if (at == 0) {
        throw Condition.fault(start, "this quote is never closed");
      }
    } while (text.startsWith(quote, at));
    return text.substring(start + 1, at - 1).replace(quote + quote, quote);
  }

  /** Steps over blanks, and returns where the next token starts. */
  private int place() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private String peek(Pattern token) {
    Matcher matcher = token.matcher(text).region(place(), text.length());
    return matcher.lookingAt() ? matcher.group() : "";
  }

  private boolean takeWord(String word) {
    boolean found = peek(WORD).equalsIgnoreCase(word);
    at += found ? word.length() : 0;
    return found;
  }

  private boolean take(char sign) {
    boolean found = place() < text.length() && text.charAt(at) == sign;
    at += found ? 1 : 0;
    return found;
  }

  private void require(boolean found, String what) {
    if (!found) {
      throw expected(what);
    }
  }

  private IllegalArgumentException expected(String what) {
    String rest = text.substring(place());
    String found = rest.length() > 20 ? rest.substring(0, 20) + "..." : rest;
    return Condition.fault(
        at, "expected " + what + (rest.isEmpty() ? " and found the end" : " and found: " + found));
  }
}
