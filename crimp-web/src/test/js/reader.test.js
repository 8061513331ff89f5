import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { CrimpError, open } from "../../../target/web/index.js";
import { expected, file, PACKAGE } from "./files.js";
import { hashFile } from "./hash.js";

test("every file decodes to the JVM's values", async () => {
  const wrong = [];
  for (const [name, hashes] of expected) {
    const found = await open(file(name)).then(hashFile).catch(String);
    if (found !== hashes) {
      wrong.push(`${name}: ${found}`);
    }
  }
  assert.ok(expected.length > 50);
  assert.deepEqual(wrong, []);
});

test("a range, texts and sizes are read", async () => {
  const table = await open(file("golden-v1-csv-fast.crimp"));
  const { values } = table.read(0);

  assert.deepEqual([table.format, table.kind, table.origin], ["crimp", "table", "csv"]);
  assert.deepEqual(table.read(table.fields[0].name, 3, 9).values, values.slice(3, 9));
  assert.equal(table.readText(0, 3, 9).length, 6);
  assert.ok(table.storage(0).bytes > 0 && table.storage(0).bytes < table.bytes);
  assert.throws(() => table.read("no such column"), RangeError);
  assert.throws(() => table.read(0, 0, table.rows + 1), RangeError);
});

test("tables that are read in turns keep their values", async () => {
  const names = ["golden-v2-ties-cloud.crimp", "golden-v2-ties-table.crimp"];
  const tables = await Promise.all(names.map((name) => open(file(name))));
  const alone = tables.map((table) => [0, 1, 2].map((column) => table.read(column).values));

  for (const column of [2, 0, 1]) {
    tables.forEach((table, at) => assert.deepEqual(table.read(column).values, alone[at][column]));
  }
});

test("the frames of every recording cover its streams of points", async () => {
  let frames = 0;
  for (const [name] of expected.filter(([name]) => /^(golden|recordings)/.test(name))) {
    for (const topic of (await open(file(name))).topics()) {
      for (const table of topic.tables.filter(({ kind }) => kind === "points")) {
        let next = 0;
        for (const frame of topic.frames.filter((each) => each.table === table)) {
          assert.equal(frame.start, next, name);
          next += frame.rows;
          frames++;
        }
        assert.equal(next, table.rows, name);
      }
    }
  }
  assert.ok(frames > 0);
});

test("a changed or cut file gives an error or the same values, and the next one opens", async () => {
  const goldens = expected.filter(([name]) => name.startsWith("golden"));
  let refused = 0;
  for (const [name, hashes] of goldens) {
    const bytes = file(name);
    await assert.rejects(open(bytes.subarray(0, bytes.length - 1)), CrimpError);
    bytes[bytes.length >> 1] ^= 16;
    try {
      // What only restores the original is not read here.
      assert.equal(hashFile(await open(bytes)), hashes);
    } catch (fault) {
      assert.ok(fault instanceof CrimpError, `${name}: ${fault}`);
      refused++;
    }
  }
  assert.ok(refused > goldens.length / 2);
  await assert.rejects(open(new Uint8Array(0)), /not a .crimp file/);
});

test("the module is at most 300 kB gzipped", () => {
  const parts = ["crimp.wasm", "index.js", "reader.js", "teavm.js", "zstddec.js"];
  const all = Buffer.concat(parts.map((name) => readFileSync(new URL(name, PACKAGE))));
  assert.ok(gzipSync(all).length <= 300_000, `${gzipSync(all).length} bytes`);
});
