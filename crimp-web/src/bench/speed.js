// Times the module and the scalar JVM in turns, by one thread's CPU. After .ci/web, with Node 24:
//   node src/bench/speed.js target/files/*-small.crimp
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, delimiter } from "node:path";
import { createInterface } from "node:readline";
import { open } from "../../target/web/index.js";
import { path } from "../test/js/command.js";

const LEAST_MILLIS = 50;
const ROUNDS = 3;

const classes = ["crimp-web/target/test-classes", "crimp-cli/target/crimp-cli.jar"].map(path);
const jvm = spawn("java", ["-Dcrimp.kernels=scalar", "dev.crimp.web.Timer"], {
  env: { CLASSPATH: classes.join(delimiter), ...process.env },
  stdio: ["pipe", "pipe", "inherit"],
});
const answers = createInterface(jvm.stdout)[Symbol.asyncIterator]();

async function timeJvm(name) {
  jvm.stdin.write(`${name}\n`);
  return Number((await answers.next()).value);
}

async function timeModule(name) {
  const bytes = readFileSync(name);
  const start = process.threadCpuUsage();
  for (let rounds = 1; ; rounds++) {
    const file = await open(bytes);
    for (const table of [file, ...file.streams()]) {
      for (const { start: row, rows } of table.chunks) {
        table.fields.forEach((_, column) => table.read(column, row, row + rows));
      }
    }
    const { user, system } = process.threadCpuUsage(start);
    if (user + system >= 1000 * LEAST_MILLIS) {
      return (user + system) / 1000 / rounds;
    }
  }
}

const files = process.argv.slice(2).map((name) => ({ name, module: Infinity, jvm: Infinity }));
for (let round = 0; round < ROUNDS; round++) {
  for (const file of files) {
    file.module = Math.min(file.module, await timeModule(file.name));
    file.jvm = Math.min(file.jvm, await timeJvm(file.name));
  }
}
jvm.stdin.end();

for (const { name, module, jvm } of files) {
  console.log([basename(name), ...[module, jvm, module / jvm].map((n) => n.toFixed(2))].join("\t"));
}
for (const [set, all] of [
  ...Map.groupBy(files, ({ name }) => basename(name).split("-")[0]),
  ["all", files],
]) {
  const mean = all.reduce((sum, { module, jvm }) => sum + Math.log(module / jvm), 0) / all.length;
  console.log(`${set}, geometric mean of ${all.length}\t\t\t${Math.exp(mean).toFixed(2)}`);
}
