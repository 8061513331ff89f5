import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Takes a path below the project's root. */
export function path(name) {
  return fileURLToPath(new URL(`../../../../${name}`, import.meta.url));
}

const [program, ...start] = process.env.CRIMP
  ? [process.env.CRIMP]
  : ["java", "-XX:TieredStopAtLevel=1", "-jar", path("crimp-cli/target/crimp-cli.jar")];

/** Runs in a folder the command that was built, or the one that CRIMP names. */
export function crimp(cwd, ...words) {
  execFileSync(program, [...start, ...words, "-q"], { cwd });
}
