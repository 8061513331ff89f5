// A cloud, a voxel model or the frames of a topic in 3D, with the controls around it.
import { count, digits, failure, make, menu, pause } from "./dom.js";
import { colourings, colours, columnsNamed, RAMP, sample } from "./points.js";
import { MOST_CUBES, Scene, UP } from "./scene.js";

/** @import { Table } from "../js/index.js" */
/** @import { Rows } from "./points.js" */

/** @param {Table} table */
export function axesOf(table) {
  return columnsNamed(table, "x", "y", "z");
}

/**
 * @param {string} label
 * @param {number} least
 * @param {number} most
 * @param {number} value
 * @param {(value: number) => void} action
 */
function slider(label, least, most, value, action) {
  const input = make("input");
  Object.assign(input, { type: "range", min: least, max: most, value, ariaLabel: label });
  input.addEventListener("input", () => action(input.valueAsNumber));
  return input;
}

/** @param {number[]} range */
function legend(range) {
  const ramp = make("span", "ramp");
  ramp.style.background = `linear-gradient(to right, ${RAMP.map((rgb) => `rgb(${rgb})`)})`;
  const [low, high] = range.map((end) => digits(Math.abs(end) < 1e3 ? end : Math.round(end)));
  return [low, ramp, high];
}

/** @param {readonly (Rows & { logTime?: bigint })[]} frames at least one, each of a table with axes */
export function cloudView(frames) {
  const scene = Scene.get();
  const first = frames[0].table;
  const voxels = first.kind === "voxels";
  const ways = colourings(first);
  const up = voxels && !/^(vox|cub)$/.test(first.origin) ? "y" : "z";
  const height = axesOf(first)?.["xyz".indexOf(up)];
  let way = ways.findIndex(({ own, columns }) => own || columns[0] === height);
  let frame = 0;
  let turn = 0;
  let aimed = false;

  const key = make("span", "legend");
  const clock = make("output");
  const status = make("p", "status");
  const stage = make("div", "stage", status);
  const tools = make(
    "div",
    "tools",
    menu(
      "Colour",
      ways.map(({ name }) => name),
      way,
      (index) => {
        way = index;
        update();
      },
    ),
    key,
    menu(
      "Up",
      Object.keys(UP),
      Object.keys(UP).indexOf(up),
      (index) => (scene.up = Object.values(UP)[index]),
    ),
    make(
      "label",
      "",
      "Point size",
      slider("Point size", 1, 8, 2, (pixels) => (scene.pointSize = pixels)),
    ),
  );
  if (voxels && first.rows <= MOST_CUBES) {
    tools.lastElementChild?.remove();
  }
  const view = make("div", "pane", tools, stage);
  if (frames[0].logTime !== undefined) {
    const bar = slider("Frame", 0, frames.length - 1, 0, (index) => {
      frame = index;
      update();
    });
    view.append(make("div", "tools frames", bar, clock));
  }

  /** @param {() => boolean} wanted */
  const draw = async (wanted) => {
    const { table, rows, logTime = 0n } = frames[frame];
    // The fields of a topic may change from frame to frame.
    const own = colourings(table);
    const colouring =
      table === first ? ways[way] : (own.find((c) => c.name === ways[way].name) ?? own[0]);
    const found = await sample(frames[frame], axesOf(table) ?? [], colouring, wanted);
    if (!found) {
      return;
    }
    const { rgb, range } = colours(found.fields, colouring.own);
    const drawn = found.axes[0].length;
    stage.replaceChildren(scene.canvas, status);
    if (!aimed) {
      scene.aim(found.axes, voxels);
      aimed = drawn > 0;
    }
    scene.show(found.axes, rgb, voxels);
    key.replaceChildren(...(range ? legend(range) : []));
    const seconds = Number(logTime - (frames[0].logTime ?? 0n)) / 1e9;
    clock.value = `Frame ${frame + 1} of ${frames.length}, at ${seconds.toFixed(3)} s`;
    const all = count(rows, voxels ? "voxel" : "point");
    status.textContent = found.thinned
      ? `Thinned for drawing to ${digits(drawn)} of ${all}${found.partial ? ", from some of its chunks" : ""}`
      : all + (drawn < rows ? `, of which ${digits(rows - drawn)} have no position` : "");
  };

  const update = async () => {
    const mine = ++turn;
    const wanted = () => mine === turn && view.isConnected;
    view.ariaBusy = "true";
    await pause();
    await draw(wanted).catch((fault) => stage.replaceChildren(failure(fault)));
    view.ariaBusy = String(mine !== turn);
  };

  scene.up = UP[up];
  scene.pointSize = 2;
  status.textContent = "Decoding…";
  update();
  return view;
}
