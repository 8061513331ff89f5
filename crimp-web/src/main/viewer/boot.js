// Unpacks the modules that the page carries, points their imports at each other, and starts them.

/** @param {Element} element */
function bytesOf(element) {
  const text = atob(element.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    bytes[at] = text.charCodeAt(at);
  }
  return bytes;
}

/** @param {Element} asset */
function unpacked(asset) {
  const packed = new Blob([bytesOf(asset)]).stream();
  return new Response(packed.pipeThrough(new DecompressionStream("gzip")));
}

try {
  const urls = new Map();
  let wasm;
  for (const asset of document.querySelectorAll("[data-asset]")) {
    const name = asset.getAttribute("data-asset");
    if (name === "crimp.wasm") {
      wasm = await unpacked(asset).arrayBuffer();
      continue;
    }
    const source = (await unpacked(asset).text()).replace(
      /from ?["'](?:[\w./]*\/)?([\w.]+)["']/g,
      (all, file) => (urls.has(file) ? `from "${urls.get(file)}"` : all),
    );
    const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    urls.set(name === "three.module.min.js" ? "three" : name, url);
  }
  const name = document.querySelector("[data-name]");
  const pieces = [...document.querySelectorAll("[data-piece]")];
  const own = name && {
    name: new TextDecoder().decode(bytesOf(name)),
    parts: pieces.map(bytesOf),
  };
  pieces.forEach((piece) => piece.remove());
  (await import(urls.get("main.js"))).start(wasm, own);
} catch (fault) {
  document.querySelector(".notice")?.replaceChildren(`This page could not start: ${fault}`);
}
