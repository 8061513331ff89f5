// Decides what a file is shown as: its parts, and the tabs of each.
import { axesOf, cloudView } from "./clouds.js";
import { count, make, size } from "./dom.js";
import { columnsView, entriesOf, entriesView, rowsView } from "./tables.js";

/** @import { Table, Topic } from "../js/index.js" */
/**
 * @typedef {{ name: string, view: () => Node }} Tab
 * @typedef {{ name: string, details: string[], tabs: Tab[] }} Part
 */

const NOUNS = { table: "row", points: "point", voxels: "voxel" };

/**
 * @param {Table} table
 * @returns {Tab[]}
 */
function gridTabs(table, suffix = "") {
  return [
    { name: `Rows${suffix}`, view: () => rowsView(table) },
    { name: `Columns${suffix}`, view: () => columnsView(table) },
  ];
}

/**
 * @param {string} name
 * @param {Table} table
 * @returns {Part}
 */
function tablePart(name, table) {
  const tabs = gridTabs(table);
  if (table.rows > 0 && axesOf(table)) {
    const view = () => cloudView([{ table, start: 0, rows: table.rows }]);
    tabs.splice(table.kind === "table" ? tabs.length : 0, 0, { name: "3D", view });
  }
  const details = [count(table.rows, NOUNS[table.kind]), count(table.fields.length, "column")];
  return { name, details, tabs };
}

/** @param {(Node | string)[]} words */
function noteTab(...words) {
  return { name: "Note", view: () => make("p", "notice", ...words) };
}

/**
 * @param {Topic} topic
 * @returns {Part}
 */
function topicPart({ name, type, messages, tables, frames }) {
  const tabs = tables.flatMap((table, at) =>
    gridTabs(table, tables.length > 1 ? ` ${at + 1}` : ""),
  );
  const placed = frames.filter((frame) => axesOf(frame.table));
  if (placed.length > 0) {
    tabs.unshift({ name: "3D", view: () => cloudView(placed) });
  }
  if (tabs.length === 0) {
    tabs.push(
      messages === 0
        ? noteTab("This topic has no messages.")
        : noteTab(
            "These messages are not stored as a table. A recording in format version 1 has none; " +
              "upgrade it with this command, and open the result:",
            make("code", "", "crimp compress OLD.crimp -o NEW.crimp"),
          ),
    );
  }
  const bytes = tables.reduce((sum, table) => sum + table.bytes, 0);
  const details = [type, count(messages, "message") + (bytes ? `, ${size(bytes)}` : "")];
  return { name, details, tabs };
}

/**
 * @param {Table} file
 * @returns {{ facts: string[], parts: Part[] }}
 */
export function partsOf(file) {
  const topics = file.topics();
  if (topics.length > 0) {
    const messages = topics.reduce((sum, topic) => sum + topic.messages, 0);
    topics.sort((a, b) => Number(b.frames.length > 0) - Number(a.frames.length > 0));
    return {
      facts: [count(topics.length, "topic"), count(messages, "message")],
      parts: [...topics.map(topicPart), tablePart("All records", file)],
    };
  }
  const streams = file
    .streams()
    .flatMap((stream, at) =>
      stream.fields.length > 0 ? [tablePart(stream.name || `Table ${at + 1}`, stream)] : [],
    );
  if (file.origin === "folder" || file.origin === "npz") {
    const entries = entriesOf(file);
    const facts = [count(entries.length, "entry", "entries")];
    const tabs = [{ name: "Entries", view: () => entriesView(file, entries) }];
    return { facts, parts: [{ name: "Entries", details: facts, tabs }, ...streams] };
  }
  if (file.fields.length === 0) {
    const tabs = [noteTab("This file holds plain bytes, and no values to show.")];
    return { facts: [], parts: [{ name: "Bytes", details: [], tabs }] };
  }
  const main = tablePart("Main table", file);
  return { facts: main.details, parts: [main, ...streams] };
}
