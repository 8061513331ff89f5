// Opens the page's own file, and any that is picked or dropped.
import { open } from "../js/index.js";
import { choose, failure, fill, make, size } from "./dom.js";
import { partsOf } from "./parts.js";

/** @import { Part } from "./parts.js" */

/** A file is held in one array, and browsers make none much larger. */
const MOST_BYTES = 2e9;

const [title, summary, nav, main, pick] = ["name", "summary", "parts", "main", "pick"].map(
  (id) => /** @type {HTMLElement} */ (document.getElementById(id)),
);
let opening = 0;

/** @param {Part} part */
function showPart({ tabs }) {
  const bar = make("div", "tabs");
  const body = make("div", "pane");
  main.replaceChildren(bar, body);
  choose(
    bar,
    tabs.map(({ name, view }) => ({ label: [name], action: () => fill(body, view) })),
  );
}

/**
 * @param {BufferSource} wasm
 * @param {string} name
 * @param {number} bytes
 * @param {() => Promise<ArrayBuffer | Uint8Array>} read
 */
async function showFile(wasm, name, bytes, read) {
  const mine = ++opening;
  document.title = `${name} – Crimp`;
  title.textContent = name;
  summary.textContent = "";
  nav.hidden = true;
  main.replaceChildren(make("p", "notice waiting", "Opening…"));
  try {
    if (bytes > MOST_BYTES) {
      throw new Error(
        `the file is too large: it has ${size(bytes)}, and a page opens ${size(MOST_BYTES)} at most. ` +
          "The command crimp view takes a part of it with --rows or --time",
      );
    }
    const file = await open(await read(), wasm);
    if (mine !== opening) {
      return;
    }
    const { facts, parts } = partsOf(file);
    const source = file.origin ? `, from ${file.origin}` : "";
    summary.textContent = [...facts, `${size(bytes)} as ${file.format}${source}`].join(" · ");
    nav.hidden = parts.length < 2;
    choose(
      nav,
      parts.map((part) => ({
        label: [make("b", "", part.name), ...part.details.map((text) => make("small", "", text))],
        action: () => showPart(part),
      })),
    );
  } catch (fault) {
    if (mine === opening) {
      const hint =
        "This page opens whole .crimp files and Cloudini streams. For another kind of file, run:";
      const box = failure(fault);
      box.append(make("p", "dim", hint, make("code", "", "crimp view FILE")));
      main.replaceChildren(box);
    }
  }
}

/** @param {Uint8Array[]} parts */
function joined(parts) {
  const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts.splice(0)) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/**
 * @param {BufferSource} wasm
 * @param {{ name: string, parts: Uint8Array[] } | null} own the file that the page carries
 */
export function start(wasm, own) {
  /** @param {FileList | null | undefined} files */
  const take = (files) => {
    const file = files?.[0];
    if (file) {
      showFile(wasm, file.name, file.size, () => file.arrayBuffer());
    }
  };
  const input = /** @type {HTMLInputElement} */ (pick);
  input.addEventListener("change", () => {
    take(input.files);
    input.value = "";
  });
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
    });
  }
  addEventListener("drop", (event) => take(event.dataTransfer?.files));
  if (own) {
    const bytes = joined(own.parts);
    showFile(wasm, own.name, bytes.length, async () => bytes);
  } else {
    main.replaceChildren(make("p", "notice", "Drop a .crimp or Cloudini file here."));
  }
}
