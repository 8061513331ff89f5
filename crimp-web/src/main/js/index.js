import { createReader } from "./reader.js";

export { CrimpError } from "./reader.js";

/** @type {ReturnType<typeof createReader> | undefined} */
let reader;

/** @returns {Promise<BufferSource>} */
async function moduleBeside() {
  const url = new URL("crimp.wasm", import.meta.url);
  if (url.protocol === "file:" && globalThis.process?.getBuiltinModule) {
    return globalThis.process.getBuiltinModule("node:fs").readFileSync(url);
  }
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(`${url} could not be loaded: ${response.status}`);
  }
  return response.arrayBuffer();
}

/** @type {typeof import("./index.js").open} */
export async function open(bytes, wasm) {
  reader ??= Promise.resolve(wasm ?? moduleBeside()).then(createReader);
  const ready = await reader.catch((fault) => {
    reader = undefined;
    throw fault;
  });
  return ready(bytes);
}
