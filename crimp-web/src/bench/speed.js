// Times the module beside the JVM: node speed.js PACKAGE FILES
// FILES is a folder that Expected filled, and timed with -Dcrimp.kernels=scalar.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [module, folder] = process.argv.slice(2);
const { open } = await import(pathToFileURL(`${module}/index.js`));
const sets = new Map();
for (const line of readFileSync(`${folder}/expected.tsv`, "utf8").trim().split("\n")) {
  const [name, , jvm] = line.split("\t");
  if (Number(jvm) === 0 || name.startsWith("golden")) {
    continue;
  }
  const bytes = readFileSync(`${folder}/${name}`);
  let best = Infinity;
  for (let round = 0, spent = 0; round < 3 || spent < 300; round++) {
    const start = performance.now();
    const file = await open(bytes);
    for (const table of [file, ...file.streams()]) {
      for (const { start: row, rows } of table.chunks) {
        table.fields.forEach((_, column) => table.read(column, row, row + rows));
      }
    }
    best = Math.min(best, performance.now() - start);
    spent += performance.now() - start;
  }
  console.log(`${name}\t${best.toFixed(2)}\t${Number(jvm).toFixed(2)}\t${(best / jvm).toFixed(2)}`);
  for (const set of [name.split("-")[0], "all"]) {
    sets.set(set, [...(sets.get(set) ?? []), Math.log(best / jvm)]);
  }
}
for (const [set, logs] of sets) {
  const mean = Math.exp(logs.reduce((sum, log) => sum + log) / logs.length);
  console.log(`${set}, geometric mean\t\t\t${mean.toFixed(2)}`);
}
