// Makes elements and words. A string only ever becomes a text node, so a file cannot write markup.

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {string} classes
 * @param {(Node | string)[]} children
 */
export function make(tag, classes = "", ...children) {
  const element = document.createElement(tag);
  element.className = classes;
  element.append(...children);
  return element;
}

/**
 * @param {(Node | string)[]} label
 * @param {() => void} action
 */
export function button(label, action) {
  const element = make("button", "", ...label);
  element.addEventListener("click", action);
  return element;
}

/**
 * Makes a row of buttons of which one is current, and presses the first.
 *
 * @param {HTMLElement} bar
 * @param {{ label: (Node | string)[], action: () => void }[]} choices
 */
export function choose(bar, choices) {
  const buttons = choices.map(({ label, action }, chosen) =>
    button(label, () => {
      buttons.forEach((each, index) => (each.ariaCurrent = String(index === chosen)));
      action();
    }),
  );
  bar.replaceChildren();
  buttons.forEach((each) => bar.append(each));
  buttons[0]?.click();
}

/**
 * @param {string} label
 * @param {string[]} options
 * @param {number} chosen
 * @param {(index: number) => void} action
 */
export function menu(label, options, chosen, action) {
  const select = make("select");
  options.forEach((option) => select.append(make("option", "", option)));
  select.selectedIndex = chosen;
  select.ariaLabel = label;
  select.addEventListener("change", () => action(select.selectedIndex));
  return make("label", "", label, select);
}

/** @param {unknown} fault */
export function failure(fault) {
  const reason = fault instanceof Error ? fault.message : String(fault);
  const box = make("div", "notice", make("h2", "", "This cannot be shown"), make("p", "", reason));
  box.role = "alert";
  return box;
}

/** Lets the browser draw and take input. */
export function pause() {
  return new Promise((resume) => setTimeout(resume));
}

/**
 * Fills a place with the result of slow work, or with its fault, unless the place is filled anew.
 *
 * @param {HTMLElement} place
 * @param {() => Node | Promise<Node>} work
 */
export async function fill(place, work) {
  const waiting = make("p", "notice waiting", "Decoding…");
  place.replaceChildren(waiting);
  await new Promise((resume) => setTimeout(resume, 20));
  try {
    if (waiting.parentNode) {
      waiting.replaceWith(await work());
    }
  } catch (fault) {
    waiting.replaceWith(failure(fault));
  }
}

/** @param {number} value */
export function digits(value) {
  return value.toLocaleString("en");
}

/**
 * @param {number} value
 * @param {string} noun
 */
export function count(value, noun, plural = `${noun}s`) {
  return `${digits(value)} ${value === 1 ? noun : plural}`;
}

/** @param {number} bytes */
export function size(bytes) {
  const power = [1e3, 1e6, 1e9].filter((unit) => bytes >= unit).length;
  const amount = power === 0 ? bytes : (bytes / 1000 ** power).toFixed(1);
  return `${amount} ${["B", "kB", "MB", "GB"][power]}`;
}
