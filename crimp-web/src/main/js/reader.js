// The JavaScript around the WebAssembly module, which hands over a chunk's column at a time.
import { load } from "./teavm.js";
import { ZSTDDecoder } from "./zstddec.js";

/** @import { Column, Field, Table, TypedArray } from "./index.js" */
/**
 * @typedef {object} Piece What the module gives for some rows of a column.
 * @property {number} rows
 * @property {Int8Array} words
 * @property {Int8Array} [nulls]
 * @property {Int8Array} [bytes] the texts that the words are indexes of
 * @property {Int32Array} [starts]
 * @property {Piece[]} children
 */

export class CrimpError extends Error {
  /** @param {string} message */
  constructor(message, offset = -1) {
    super(message);
    this.name = "CrimpError";
    this.offset = offset;
  }
}

/** @type {Record<string, any>} The others have 32 bits. */
const ARRAYS = {
  i8: Int8Array,
  i16: Int16Array,
  i64: BigInt64Array,
  u8: Uint8Array,
  u16: Uint16Array,
  u32: Uint32Array,
  u64: BigUint64Array,
  f16: Float32Array,
  f32: Float32Array,
  f64: Float64Array,
  bool: Uint8Array,
  decimal: BigInt64Array,
  time: BigInt64Array,
  timestamp: BigInt64Array,
};
const WORD_DIGITS = 18;
/** The most rows of one read. A few bytes can state any count, and a browser would only crash. */
const MOST_ROWS = 2 ** 27;
const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * @param {BufferSource} wasm
 * @returns {Promise<(bytes: ArrayBuffer | ArrayBufferView) => Table>}
 */
export async function createReader(wasm) {
  const zstd = new ZSTDDecoder();
  const [module] = await Promise.all([load(wasm, { installImports }), zstd.init()]).catch(
    (cause) => {
      const needs =
        "Crimp needs WebAssembly with garbage collection: Node 22, or a browser of 2025";
      throw new Error(`${needs} (${cause})`, { cause });
    },
  );
  module.exports.lend((/** @type {Int8Array} */ frames, /** @type {number} */ room) => {
    const content = zstd.decode(unsigned(frames), Math.max(1, room));
    return new Int8Array(content.buffer, 0, content.length > room ? 0 : content.length);
  });
  return (bytes) => {
    if (!ArrayBuffer.isView(bytes) && !(bytes instanceof ArrayBuffer)) {
      throw new TypeError("a file is opened from its bytes, such as a Uint8Array");
    }
    const view = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
    const opened = checked(() => module.exports.open(view));
    return opened.records ? cloudini(opened, view.byteLength) : crimp(opened);
  };
}

/**
 * TeaVM imports floor and sqrt from JavaScript, and each call out costs more than a point does.
 * This gives it a module whose two functions are those instructions.
 *
 * @param {Record<string, object>} imports
 */
function installImports(imports) {
  const sections = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    [1, 6, 1, 0x60, 1, 0x7c, 1, 0x7c], // One type, from f64 to f64
    [3, 3, 2, 0, 0], // Two functions of it
    [7, 9, 2, 1, 0x66, 0, 0, 1, 0x73, 0, 1], // Exported as f and s
    [10, 13, 2, 5, 0, 0x20, 0, 0x9c, 0x0b, 5, 0, 0x20, 0, 0x9f, 0x0b], // f64.floor, f64.sqrt
  ];
  const module = new WebAssembly.Module(new Uint8Array(sections.flat()));
  const { f: floor, s: sqrt } = new WebAssembly.Instance(module).exports;
  imports.teavmMath = Object.assign(Object.create(Math), { floor, sqrt });
}

/** @param {() => any} work */
function checked(work) {
  let result;
  try {
    result = work();
  } catch (trap) {
    throw new CrimpError(`the file is damaged, or too large for this engine (${trap})`);
  }
  if (result.error !== undefined) {
    throw new CrimpError(result.error, result.offset);
  }
  return result;
}

/** @param {ArrayBufferView} view */
function unsigned(view) {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/**
 * @param {readonly Field[]} fields
 * @param {string | number} column
 */
function indexOf(fields, column) {
  const index = typeof column === "number" ? column : fields.findIndex((f) => f.name === column);
  if (!fields[index]) {
    throw new RangeError(`there is no column ${column}; there are ${fields.map((f) => f.name)}`);
  }
  return index;
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} rows
 */
function checkRange(from, to, rows) {
  if (!Number.isInteger(from) || !Number.isInteger(to) || from < 0 || to < from || to > rows) {
    throw new RangeError(`${from} to ${to} is no range of the ${rows} rows`);
  }
  if (to - from > MOST_ROWS) {
    throw new CrimpError(`${to - from} rows are too many to read at once; read a range of them`);
  }
}

/**
 * @param {any} file
 * @returns {Table}
 */
function crimp(file) {
  /** @type {Pick<Table, "name" | "kind" | "origin" | "bytes" | "fields" | "chunks">} */
  const { name, kind, origin, bytes, fields, chunks } = file;
  const rows = chunks.reduce((sum, chunk) => sum + chunk.rows, 0);
  /** @type {Table[] | undefined} */
  let opened;
  /** @type {() => readonly Table[]} */
  const streams = () => (opened ??= checked(() => file.streams(0, 0, 0, 0)).map(crimp));

  /** @type {(decode: Function, index: number, from: number, to: number) => Piece[]} */
  const pieces = (decode, index, from, to) => {
    checkRange(from, to, rows);
    return chunks.flatMap((chunk, number) => {
      const first = Math.max(0, from - chunk.start);
      const end = Math.min(chunk.rows, to - chunk.start);
      return first < end ? [checked(() => decode(number, index, first, end))] : [];
    });
  };
  return {
    ...{ name, kind, origin, rows, bytes, fields, chunks },
    format: "crimp",
    read(column, from = 0, to = rows) {
      const index = indexOf(fields, column);
      return joined(fields[index], pieces(file.values, index, from, to));
    },
    readText(column, from = 0, to = rows) {
      const found = pieces(file.texts, indexOf(fields, column), from, to);
      const nulls = joinedNulls(found);
      return strings(found).map((text, row) => (nulls?.[row] ? null : text));
    },
    storage(column) {
      const index = indexOf(fields, column);
      return checked(() => file.storage(index, 0, 0, 0));
    },
    streams,
    topics: () =>
      checked(() => file.topics(0, 0, 0, 0)).map((/** @type {any} */ topic) => ({
        ...topic,
        tables: streams().filter((stream) => stream.name === topic.name),
        frames: topic.frames.map((/** @type {any} */ { logTime, stream, start, rows }) => ({
          ...{ start, rows, table: streams()[stream] },
          logTime: BigInt.asUintN(64, BigInt(logTime)),
        })),
      })),
  };
}

/**
 * @param {Field} field
 * @param {Piece[]} pieces
 * @returns {Column}
 */
function joined(field, pieces) {
  const children = field.children.map((child, index) =>
    joined(
      child,
      pieces.map((piece) => piece.children[index]),
    ),
  );
  let values;
  if (field.type === "text" || field.precision > WORD_DIGITS) {
    values = strings(pieces);
  } else if (field.type === "binary") {
    values = entries(pieces, (bytes) => bytes);
  } else {
    const words = pieces.map((piece) => piece.words);
    values = concatenated(ARRAYS[field.type] ?? Int32Array, words);
  }
  return { field, values, nulls: joinedNulls(pieces), children };
}

/** @param {Piece[]} pieces */
function joinedNulls(pieces) {
  if (!pieces.some((piece) => piece.nulls?.includes(1))) {
    return null;
  }
  const marks = pieces.map((piece) => piece.nulls ?? new Int8Array(piece.rows));
  return /** @type {Uint8Array} */ (concatenated(Uint8Array, marks));
}

/**
 * @param {any} Type
 * @param {ArrayBufferView[]} parts
 * @returns {TypedArray}
 */
function concatenated(Type, parts) {
  if (parts.length === 1) {
    const [{ buffer, byteOffset, byteLength }] = parts;
    return new Type(buffer, byteOffset, byteLength / Type.BYTES_PER_ELEMENT);
  }
  const all = new Uint8Array(parts.reduce((sum, part) => sum + part.byteLength, 0));
  let at = 0;
  for (const part of parts) {
    all.set(unsigned(part), at);
    at += part.byteLength;
  }
  return new Type(all.buffer);
}

/** @param {Piece[]} pieces */
function strings(pieces) {
  return entries(pieces, (bytes) => UTF8.decode(bytes));
}

/**
 * Returns the entry of each row. Each is made once, and only if a row has it.
 *
 * @template T
 * @param {Piece[]} pieces
 * @param {(bytes: Uint8Array) => T} make
 * @returns {T[]}
 */
function entries(pieces, make) {
  const values = new Array(pieces.reduce((sum, piece) => sum + piece.rows, 0));
  const none = make(new Uint8Array(0));
  let at = 0;
  for (const { words, nulls, bytes = new Int8Array(0), starts = new Int32Array(1) } of pieces) {
    const codes = new Int32Array(words.buffer);
    const all = unsigned(bytes);
    const made = new Array(starts.length - 1);
    for (let row = 0; row < codes.length; row++) {
      const code = codes[row];
      values[at++] = nulls?.[row]
        ? none
        : (made[code] ??= make(all.subarray(starts[code], starts[code + 1])));
    }
  }
  return values;
}

/**
 * @param {any} stream
 * @param {number} bytes
 * @returns {Table}
 */
function cloudini(stream, bytes) {
  /** @type {{ points: number, step: number, fields: (Field & { offset: number })[] }} */
  const { points: rows, step, fields } = stream;
  /** @type {Int8Array | undefined} */
  let decoded;

  /** @type {Table["read"]} */
  const read = (column, from = 0, to = rows) => {
    const field = fields[indexOf(fields, column)];
    checkRange(from, to, rows);
    const records = (decoded ??= checked(() => stream.records(0, 0, 0, 0)));
    const Type = ARRAYS[field.type] ?? Int32Array;
    const size = Type.BYTES_PER_ELEMENT;
    const gathered = new Int8Array((to - from) * size);
    for (let at = from * step + field.offset, out = 0; out < gathered.length; at += step) {
      for (let byte = 0; byte < size; byte++) {
        gathered[out++] = records[at + byte];
      }
    }
    return { field, values: new Type(gathered.buffer), nulls: null, children: [] };
  };
  return {
    ...{ name: "", format: "cloudini", kind: "points", origin: "", rows, bytes, fields, read },
    chunks: [{ start: 0, rows }],
    readText: (column, from, to) =>
      Array.from(/** @type {ArrayLike<unknown>} */ (read(column, from, to).values), String),
    storage: () => ({ bytes: NaN, codec: "cloudini" }),
    streams: () => [],
    topics: () => [],
  };
}
