// Pages of rows, the list of columns, and the entries of a packed folder.
import { button, digits, fill, make, size } from "./dom.js";

/** @import { Field, Table } from "../js/index.js" */

const PAGE_ROWS = 100;
const PAGE_COLUMNS = 100;
/** Rows such as images are large, and a page has about this many stored bytes at most. */
const PAGE_BYTES = 300_000;
const CELL_CHARACTERS = 200;
const TIP_CHARACTERS = 2000;

/**
 * @param {Field} field
 * @returns {string}
 */
function typeOf({ type, precision, scale, zone, children }) {
  if (children.length > 0) {
    const inner = children.map((c) => (type === "struct" ? `${c.name}: ` : "") + typeOf(c));
    return `${type}<${inner.join(", ")}>`;
  }
  return type === "decimal" ? `decimal(${precision}, ${scale})` : `${type} ${zone}`.trim();
}

/** @param {string | null} text */
function cell(text, classes = "") {
  if (text === null) {
    return make("td", `${classes} null`, "null");
  }
  const cut = text.length > CELL_CHARACTERS ? `${text.slice(0, CELL_CHARACTERS)}…` : text;
  const element = make("td", classes, cut);
  element.title = text.length > 30 ? text.slice(0, TIP_CHARACTERS) : "";
  return element;
}

/**
 * @param {HTMLElement[]} heads
 * @param {HTMLElement[][]} rows
 */
function grid(heads, rows) {
  const body = make("tbody", "", ...rows.map((cells) => make("tr", "", ...cells)));
  return make("table", "", make("thead", "", make("tr", "", ...heads)), body);
}

/** @param {string[]} names of which those of numbers start with # */
function heads(...names) {
  return names.map((name) => make("th", name[0] === "#" ? "number" : "", name.replace("#", "")));
}

/**
 * @param {number} from
 * @param {number} to
 */
function range(from, to) {
  return Array.from({ length: to - from }, (_, index) => from + index);
}

/**
 * Steps through the pages of some items, and tells when it has moved.
 *
 * @param {string} noun
 * @param {number} total
 * @param {number} step
 * @param {() => void} moved
 */
function pager(noun, total, step, moved) {
  const first = make("input");
  const rest = make("span");
  const previous = button(["‹"], () => go(pages.from - step));
  const next = button(["›"], () => go(pages.from + step));
  const pages = { from: 0, to: 0, bar: make("span", "pager", previous, next, noun, first, rest) };
  /** @param {number} from */
  const place = (from) => {
    pages.from = Math.max(0, Math.min(Math.trunc(from) || 0, total - 1));
    pages.to = Math.min(total, pages.from + step);
    first.value = String(pages.from);
    rest.textContent = total ? `to ${digits(pages.to - 1)} of ${digits(total)}` : "of 0";
    previous.disabled = pages.from === 0;
    next.disabled = pages.to === total;
  };
  /** @param {number} from */
  const go = (from) => {
    place(from);
    moved();
  };
  first.type = "number";
  first.ariaLabel = `${noun} from`;
  previous.ariaLabel = `Previous ${noun.toLowerCase()}`;
  next.ariaLabel = `Next ${noun.toLowerCase()}`;
  first.addEventListener("change", () => go(first.valueAsNumber));
  place(0);
  return pages;
}

/**
 * @param {string} noun
 * @param {number} total
 * @param {number} step
 * @param {(from: number, to: number) => Node} page
 */
function paged(noun, total, step, page) {
  const body = make("div", "scroll");
  const show = () => fill(body, () => page(pages.from, pages.to));
  const pages = pager(noun, total, step, show);
  show();
  return make("div", "pane", make("div", "tools", pages.bar), body);
}

/** @param {Table} table */
export function rowsView(table) {
  const step = Math.ceil(Math.min(PAGE_ROWS, (PAGE_BYTES * table.rows) / table.bytes));
  const view = make("div", "pane");
  const show = () => {
    const columns = range(across.from, across.to).map((index) => {
      const field = table.fields[index];
      const classes = /^([iuf]\d|decimal)/.test(field.type) ? "number" : "";
      return { index, field, classes };
    });
    const rows = paged("Rows", table.rows, step, (from, to) => {
      const texts = columns.map(({ index }) => table.readText(index, from, to));
      const names = columns.map(({ field, classes }) =>
        make("th", classes, field.name, make("small", "", typeOf(field))),
      );
      return grid(
        [make("th"), ...names],
        range(from, to).map((row) => [
          cell(String(row), "number index"),
          ...columns.map(({ classes }, at) => cell(texts[at][row - from], classes)),
        ]),
      );
    });
    if (table.fields.length > PAGE_COLUMNS) {
      rows.firstElementChild?.append(across.bar);
    }
    view.replaceChildren(rows);
  };
  const across = pager("Columns", table.fields.length, PAGE_COLUMNS, show);
  show();
  return view;
}

/** @param {Table} table */
export function columnsView(table) {
  return paged("Columns", table.fields.length, PAGE_COLUMNS, (from, to) =>
    grid(
      heads("Column", "Type", "#Size", "Share of the whole", "#Bits a row", "Codec"),
      range(from, to).map((index) => {
        const { bytes, codec } = table.storage(index);
        const known = Number.isFinite(bytes);
        const share = make("span", "share");
        share.style.width = `${known ? (100 * bytes) / table.bytes : 0}%`;
        return [
          cell(table.fields[index].name),
          cell(typeOf(table.fields[index]), "dim"),
          cell(known ? size(bytes) : "", "number"),
          make("td", "", share),
          cell(known && table.rows ? ((8 * bytes) / table.rows).toFixed(2) : "", "number"),
          cell(codec, "dim wide"),
        ];
      }),
    ),
  );
}

/**
 * Returns the rows of a packed folder's main table at which a file, a folder or a link starts.
 *
 * @param {Table} table
 */
export function entriesOf(table) {
  const [names, pieces, types] = ["name", "piece", "type"].map((name) => table.readText(name));
  return range(0, table.rows).filter(
    (row) => names[row] && pieces[row] === "0" && types[row] !== "3",
  );
}

/**
 * @param {Table} table
 * @param {number[]} entries
 */
export function entriesView(table, entries) {
  const [names, types, bytes, rows] = ["name", "type", "bytes", "rows"].map((name) =>
    table.readText(name),
  );
  return paged("Entries", entries.length, PAGE_ROWS, (from, to) =>
    grid(
      heads("Name", "Type", "#Original size", "#Rows"),
      entries
        .slice(from, to)
        .map((row) => [
          cell(names[row], "wide"),
          cell(["file", "folder", "link"][Number(types[row])] ?? "", "dim"),
          cell(types[row] === "0" ? size(Number(bytes[row])) : "", "number"),
          cell(rows[row] === "0" ? "" : digits(Number(rows[row])), "number"),
        ]),
    ),
  );
}
