// Installs the packed package in an empty project, and compiles and runs the manual's example.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { crimp, path } from "./command.js";
import { PACKAGE } from "./files.js";
import { recording, scan } from "./samples.js";

test("the manual's example compiles and runs against the installed package", (context) => {
  const cwd = mkdtempSync(join(tmpdir(), "crimp-"));
  context.after(() => rmSync(cwd, { recursive: true }));
  const run = (program, ...words) => execFileSync(program, words, { cwd, encoding: "utf8" });
  const compile = (source) => {
    writeFileSync(join(cwd, "use.ts"), source);
    const types = ["--types", "node", "--typeRoots", path("crimp-web/node_modules/@types")];
    run(
      path("crimp-web/node_modules/.bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      ...types,
      "use.ts",
    );
  };
  const { version } = JSON.parse(readFileSync(new URL("package.json", PACKAGE)));
  const [, example] = readFileSync(path("docs/web.md"), "utf8").match(/```ts\n(.*?)```/s);
  const points = scan(0, 8, 100);
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  writeFileSync(join(cwd, "drive.mcap"), recording([points]));
  crimp(cwd, "sample", "trips.csv", "--count", "50");
  crimp(cwd, "compress", "trips.csv", "drive.mcap");

  run("npm", "install", "--offline", "--no-audit", path(`crimp-dist/target/crimp-${version}.tgz`));
  compile(example);

  assert.match(
    run(process.execPath, "use.js"),
    new RegExp(`^50 \\[.*\\]\n/lidar ${points.length / 4}\n$`),
  );
  assert.throws(() => compile(`${example}trips.read("fare", "0");`), { stdout: /TS2345/ });
});
