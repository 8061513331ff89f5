// What the build and Expected.java left in target.
import { readFileSync } from "node:fs";

export const PACKAGE = new URL("../../../target/web/", import.meta.url);
export const FILES = new URL("../../../target/files/", import.meta.url);

export function file(name) {
  return readFileSync(new URL(name, FILES));
}

/** The name of each file, and the hashes of its tables. */
export const expected = String(file("expected.tsv"))
  .trim()
  .split("\n")
  .map((line) => line.split("\t"));
