export type ValueType =
  | "i8"
  | "i16"
  | "i32"
  | "i64"
  | "u8"
  | "u16"
  | "u32"
  | "u64"
  | "f16"
  | "f32"
  | "f64"
  | "bool"
  | "decimal"
  | "date"
  | "time"
  | "timestamp"
  | "text"
  | "binary"
  | "list"
  | "struct"
  | "map";

export interface Field {
  readonly name: string;
  readonly type: ValueType;
  /** The most digits of a decimal. */
  readonly precision: number;
  /** A decimal, time or timestamp counts units of 10^-scale. */
  readonly scale: number;
  /** A timestamp with a zone counts in UTC. */
  readonly zone: string;
  /** A list's element, a struct's fields, or a map's key and value. */
  readonly children: readonly Field[];
}

export type TypedArray =
  | Int8Array
  | Int16Array
  | Int32Array
  | BigInt64Array
  | Uint8Array
  | Uint16Array
  | Uint32Array
  | BigUint64Array
  | Float32Array
  | Float64Array;

export interface Column {
  readonly field: Field;
  /**
   * A value for each row, of no meaning where it is null. Numbers are a typed array of their size,
   * but f16 is a Float32Array; a date counts days. Texts, and decimals of more than 18 digits, are
   * strings. A list, struct or map is its count of rows in each of the children.
   */
  readonly values: TypedArray | string[] | Uint8Array[];
  /** 1 for each row that is null, unless none is. */
  readonly nulls: Uint8Array | null;
  /** The values of all the lists, structs or maps, end to end. A null has none. */
  readonly children: readonly Column[];
}

export interface Table {
  /** The name of a stream, or the empty string. */
  readonly name: string;
  readonly format: "crimp" | "cloudini";
  readonly kind: "table" | "points" | "voxels";
  /** The kind of file that it was made from, such as "csv", or the empty string. */
  readonly origin: string;
  readonly rows: number;
  readonly bytes: number;
  readonly fields: readonly Field[];
  /** The ranges of rows that decode on their own. */
  readonly chunks: readonly { readonly start: number; readonly rows: number }[];
  /** Decodes the rows of a column from `from` up to `to`, or all. Coordinates are real ones. */
  read(column: string | number, from?: number, to?: number): Column;
  /** Does the same as text: dates are ISO, bytes hexadecimal, and nested values JSON. */
  readText(column: string | number, from?: number, to?: number): (string | null)[];
  /** Returns the bytes that a column takes, and how it is coded. */
  storage(column: string | number): { bytes: number; codec: string };
  /** Returns the named tables beside this one, such as the topics of a bag. */
  streams(): readonly Table[];
  /** Returns the topics of a recording by name, or none for another file. It reads every record. */
  topics(): Topic[];
}

export interface Topic {
  readonly name: string;
  /** The type of its messages, such as "sensor_msgs/msg/Imu", or the empty string. */
  readonly type: string;
  readonly messages: number;
  /** Its streams: one, or more if its layout changes. A file of format version 1 has none. */
  readonly tables: readonly Table[];
  /** Its point clouds in order, without those that have no points. */
  readonly frames: readonly Frame[];
}

/** A cloud of a recording: `table.read("x", start, start + rows)` gives a field of it. */
export interface Frame {
  /** In nanoseconds. */
  readonly logTime: bigint;
  readonly table: Table;
  readonly start: number;
  readonly rows: number;
}

/** The file is damaged, unsupported or too large. */
export class CrimpError extends Error {
  /** The byte at which that was found, or -1. */
  readonly offset: number;
}

/**
 * Opens a .crimp file or a Cloudini stream. The bytes are not copied, and must not change.
 *
 * @param wasm the bytes of crimp.wasm, where that does not lie beside this module
 */
export function open(bytes: ArrayBuffer | ArrayBufferView, wasm?: BufferSource): Promise<Table>;
