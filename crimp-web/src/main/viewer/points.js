// Reads the points that are drawn, and gives them colours.
import { pause } from "./dom.js";

/** @import { Table, TypedArray } from "../js/index.js" */
/**
 * @typedef {{ table: Table, start: number, rows: number }} Rows
 * @typedef {{ name: string, columns: number[], own: boolean }} Colouring
 */

const MOST_DRAWN = 2_000_000;
/** Of a larger cloud, whole chunks are passed over. */
const MOST_DECODED = 16_000_000;
const GOLDEN_RATIO = 0.6180339887498949;
/** From low to high values. Each is light enough for a dark ground. */
export const RAMP = [
  [88, 76, 220],
  [40, 150, 240],
  [40, 208, 180],
  [160, 226, 70],
  [255, 200, 50],
  [250, 100, 60],
];

/**
 * Returns the columns that have these names in either case, or nothing if one is missing.
 *
 * @param {Table} table
 * @param {string[]} names
 */
export function columnsNamed(table, ...names) {
  const found = names.map((name) =>
    table.fields.findIndex((field) => field.name.toLowerCase() === name && isNumber(field)),
  );
  return found.includes(-1) ? undefined : found;
}

/** @param {Table["fields"][number]} field */
function isNumber({ type, precision }) {
  return !/text|binary|list|struct|map/.test(type) && precision <= 18;
}

/**
 * Returns the ways to colour a table's points, its own colours first.
 *
 * @param {Table} table
 * @returns {Colouring[]}
 */
export function colourings(table) {
  const packed = columnsNamed(table, "rgb") ?? columnsNamed(table, "rgba");
  const own =
    columnsNamed(table, "red", "green", "blue") ??
    columnsNamed(table, "r", "g", "b") ??
    (packed && table.fields[packed[0]].type.endsWith("32") ? packed : undefined);
  const fields = table.fields.flatMap((field, index) =>
    isNumber(field) ? [{ name: field.name, columns: [index], own: false }] : [],
  );
  return own ? [{ name: "its own colours", columns: own, own: true }, ...fields] : fields;
}

/**
 * Reads the same rows of the coordinates and of a colouring, thinned to what can be drawn.
 *
 * @param {Rows} cloud
 * @param {number[]} axes
 * @param {Colouring} colouring
 * @param {() => boolean} wanted asked between chunks
 */
export async function sample({ table, start, rows }, axes, colouring, wanted) {
  const skip = Math.ceil(rows / MOST_DECODED);
  const ranges = table.chunks
    .map((c) => [Math.max(start, c.start), Math.min(start + rows, c.start + c.rows)])
    .filter(([from, to]) => from < to)
    .filter((_, index) => index % skip === 0);
  const decoded = ranges.reduce((sum, [from, to]) => sum + to - from, 0);
  const stride = Math.max(1, decoded / MOST_DRAWN);
  const columns = [...axes, ...colouring.columns];
  const packed = colouring.own && colouring.columns.length === 1;
  const values = columns.map(() => new Float64Array(Math.min(decoded, MOST_DRAWN)));
  let size = 0;
  for (const [from, to] of ranges) {
    if (size > 0) {
      await pause();
    }
    if (!wanted()) {
      return undefined;
    }
    const kept = Math.floor((to - from) / stride);
    columns.forEach((column, index) => {
      const { field, values: read, nulls } = table.read(column, from, to);
      const typed = /** @type {TypedArray} */ (read);
      const numbers =
        packed && index === axes.length
          ? new Uint32Array(typed.buffer, typed.byteOffset, typed.length)
          : typed;
      const unit = field.type === "decimal" ? 10 ** field.scale : 1;
      for (let at = 0; at < kept; at++) {
        // An even stride would drop whole rings of a lidar.
        const row =
          Math.floor(at * stride) + Math.floor(((at * GOLDEN_RATIO) % 1) * Math.floor(stride));
        values[index][size + at] = nulls?.[row] ? NaN : Number(numbers[row]) / unit;
      }
    });
    size += kept;
  }
  const thinned = size < rows;
  const [x, y, z] = values;
  let placed = 0;
  for (let at = 0; at < size; at++) {
    if (Number.isFinite(x[at] + y[at] + z[at])) {
      for (const column of values) {
        column[placed] = column[at];
      }
      placed++;
    }
  }
  const all = values.map((column) => column.subarray(0, placed));
  return { axes: all.slice(0, 3), fields: all.slice(3), thinned, partial: decoded < rows };
}

/**
 * Returns the range of the values, less a share of outliers at each end.
 *
 * @param {Float64Array} values
 * @param {number} share
 */
export function spread(values, share) {
  const step = Math.ceil(values.length / 20_000) | 1;
  const some = values.filter((value, at) => at % step === 0 && Number.isFinite(value)).sort();
  const cut = Math.floor(some.length * share);
  const ends = some[cut] < some[some.length - 1 - cut] ? cut : 0;
  return [some[ends] ?? 0, some[some.length - 1 - ends] ?? 0];
}

/**
 * Returns red, green and blue for each point, and the range of the ramp if that was used.
 *
 * @param {Float64Array[]} fields
 * @param {boolean} own
 */
export function colours(fields, own) {
  const [values] = fields;
  const rgb = new Uint8Array(3 * values.length);
  if (own && fields.length === 1) {
    values.forEach((word, at) => rgb.set([word >> 16, word >> 8, word], 3 * at));
  } else if (own) {
    // Channels run to 1, to 255 or to 65,535, and LAS files hold either of the last in 16 bits.
    const most = Math.max(...fields.map((field) => field.reduce((a, b) => (b > a ? b : a), 0)));
    const unit = most > 255 ? 1 / 257 : most > 1 ? 1 : 255;
    fields.forEach((field, channel) =>
      field.forEach((v, at) => (rgb[3 * at + channel] = v * unit)),
    );
  } else {
    const [low, high] = spread(values, 0.02);
    values.forEach((value, at) => {
      const share = high > low ? Math.min(1, Math.max(0, (value - low) / (high - low))) : 0.5;
      const place = share * (RAMP.length - 1);
      const stop = Math.min(RAMP.length - 2, Math.floor(place) || 0);
      for (let channel = 0; channel < 3; channel++) {
        const [from, to] = [RAMP[stop][channel], RAMP[stop + 1][channel]];
        rgb[3 * at + channel] = Number.isNaN(value) ? 128 : from + (to - from) * (place - stop);
      }
    });
    return { rgb, range: [low, high] };
  }
  return { rgb, range: undefined };
}
