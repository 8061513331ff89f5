// Opens in Chromium the pages that the command writes. Screenshots go to target/viewer.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { after, afterEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import { open } from "../../../target/web/index.js";
import { launch } from "./browser.js";
import { crimp, path } from "./command.js";
import { file } from "./files.js";
import { cloud, island, paintedCloud, recording, scan } from "./samples.js";

const FOLDER = path("crimp-web/target/viewer/");
const EMPTY = pathToFileURL(path("crimp-web/target/page/viewer.html")).href;
const digits = (count) => count.toLocaleString("en");

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1100, height: 620 } });
page.setDefaultTimeout(120_000);
after(() => browser.close());

const mishaps = [];
page.on("pageerror", (fault) => mishaps.push(String(fault)));
page.on("console", (line) => line.type() === "error" && mishaps.push(line.text()));
page.on("request", (request) => {
  if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) {
    mishaps.push(request.url());
  }
});
afterEach(() => assert.deepEqual(mishaps.splice(0), []));

async function view(name, content) {
  if (content) {
    writeFileSync(FOLDER + name, content);
  }
  crimp(FOLDER, "view", name);
  await page.goto(pathToFileURL(`${FOLDER}${name}.html`).href);
  await page.waitForSelector("#name:not(:empty)");
  await settled();
}

function settled() {
  return page.waitForSelector(".waiting, [aria-busy=true]", { state: "detached" });
}

async function press(name) {
  await page.locator("button").getByText(name, { exact: true }).click();
  await settled();
}

async function pick(name, buffer) {
  await page.setInputFiles("#pick", buffer ? { name, mimeType: "", buffer } : FOLDER + name);
  await settled();
}

const text = (selector) => page.locator(selector).textContent();
const cells = (row) => page.locator("tbody tr").nth(row).locator("td").allTextContents();
const shoot = (name) => page.screenshot({ path: `${FOLDER}${name}.png` });

/** Returns the count of pixels drawn, and the count and mean height of those of each primary. */
function pixels() {
  return page.locator("canvas").evaluate((canvas) => {
    const { width, height } = canvas;
    const copy = new OffscreenCanvas(width, height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, width, height);
    const [red, green, blue] = [0, 1, 2].map(() => ({ count: 0, height: 0 }));
    let [drawn, sum] = [0, 0];
    for (let at = 0; at < data.length; at += 4) {
      const rgb = [data[at], data[at + 1], data[at + 2]];
      const most = Math.max(...rgb);
      drawn += most > 40 ? 1 : 0;
      sum = (Math.imul(sum, 31) + rgb[0] + 3 * rgb[1] + 7 * rgb[2]) | 0;
      if (most > 80 && rgb.filter((part) => part > most / 2).length === 1) {
        const primary = [red, green, blue][rgb.indexOf(most)];
        primary.height += (height - at / 4 / width - primary.height) / ++primary.count;
      }
    }
    return { drawn, sum, red, green, blue };
  });
}

test("a table shows its rows by pages, and its columns' sizes and codecs", async () => {
  crimp(FOLDER, "sample", "trips.csv", "--count", "2500");
  const lines = readFileSync(`${FOLDER}trips.csv`, "utf8")
    .split("\n")
    .map((l) => l.split(","));
  const fare = lines[0].indexOf("fare");
  await view("trips.csv");
  await shoot("table");

  assert.match(await text("#summary"), /^2,500 rows .* from csv$/);
  assert.equal(Number((await cells(0))[fare + 1]), Number(lines[1][fare]));
  await page.getByLabel("Next rows").click();
  await settled();
  assert.equal((await cells(7))[0], "107");
  assert.equal(Number((await cells(7))[fare + 1]), Number(lines[108][fare]));

  await press("Columns");
  await shoot("columns");
  const [name, type, size, , , codec] = await cells(fare);
  assert.equal(name, "fare");
  assert.match(type, /^decimal/);
  assert.match(size, /^[\d.]+ k?B$/);
  assert.match(codec, /[a-z]{4}/);
});

test("nested cells are shown as JSON, and nulls as such", async () => {
  await view("nested.jsonl", '{"a":[1,2],"b":{"c":"d"}}\n{"a":null,"b":{"c":"e"}}\n');

  assert.deepEqual(await cells(0), ["0", "[1,2]", '{"c":"d"}']);
  assert.equal(await page.locator("td.null").count(), 1);
});

test("a cloud is drawn, coloured by any field, and turned", async () => {
  const points = scan(0, 64, 900);
  await view("street.ply", cloud(points));
  await shoot("cloud");
  const byHeight = await pixels();

  assert.equal(await text(".status"), `${digits(points.length / 4)} points`);
  assert.ok(byHeight.drawn > 20_000 && byHeight.red.height > byHeight.blue.height);

  await page.getByLabel("Colour").selectOption("intensity");
  await settled();
  const byIntensity = await pixels();
  assert.equal(byIntensity.drawn, byHeight.drawn);
  assert.notEqual(byIntensity.sum, byHeight.sum);

  await page
    .locator("canvas")
    .dragTo(page.locator("canvas"), { targetPosition: { x: 400, y: 300 } });
  await page.evaluate(() => new Promise(requestAnimationFrame));
  assert.notEqual((await pixels()).drawn, byHeight.drawn);
});

test("a cloud has its own colours", async () => {
  await view("painted.pcd", paintedCloud());
  const { red, green, blue, drawn } = await pixels();

  assert.equal(red.count + blue.count, drawn);
  assert.ok(green.count === 0 && blue.count > 5000 && red.height > blue.height + 50);
});

test("a large cloud is thinned, and says so", async () => {
  const points = new Float32Array(4 * 2_100_000).map((_, at) => (at >> (2 + 7 * (at & 3))) & 127);
  writeFileSync(`${FOLDER}large.ply`, cloud(points));
  crimp(FOLDER, "compress", "large.ply", "--mode", "fast");
  rmSync(`${FOLDER}large.ply`);
  await view("large.ply.crimp");

  assert.match(await text(".status"), /^Thinned for drawing to (1,99|2,00).* of 2,100,000 points$/);
  assert.ok((await pixels()).drawn > 20_000);
});

test("a voxel model is drawn in its colours", async () => {
  const { bytes, voxels } = island();
  await view("island.vl32", bytes);
  await shoot("voxels");
  const { red, green, blue } = await pixels();

  assert.equal(await text(".status"), `${digits(voxels)} voxels`);
  assert.ok(red.count === 0 && green.count > 5000 && blue.count > 5000);
  assert.ok(green.height > blue.height);
});

test("a recording has its topics as tables, and a slider over the frames", async () => {
  const scans = Array.from({ length: 14 }, (_, frame) => scan(frame - 6, 64, 800));
  await view("drive.mcap", recording(scans));
  const first = await pixels();

  assert.deepEqual(await page.locator("nav b").allTextContents(), [
    "/lidar",
    "/speed",
    "All records",
  ]);
  assert.match(await text("#summary"), /^2 topics · 154 messages/);
  await page.getByLabel("Frame").fill("8");
  await settled();
  await shoot("recording");
  assert.equal(await text("output"), "Frame 9 of 14, at 0.800 s");
  assert.equal(await text(".status"), `${digits(scans[8].length / 4)} points`);
  assert.ok(first.drawn > 10_000 && (await pixels()).sum !== first.sum);

  await press("/speed");
  assert.deepEqual(await cells(5), ["5", "1700000000050000000", "5", "[10,15]"]);

  const pieces = readFileSync(`${FOLDER}drive.mcap.html`, "latin1").matchAll(/data-piece>([^<]*)/g);
  const bag = await open(Buffer.concat([...pieces].map(([, code]) => Buffer.from(code, "base64"))));
  assert.ok(bag.chunks.length > 1);
  assert.deepEqual(
    bag
      .topics()[0]
      .frames.map(({ table, start, rows }) => table.read("y", start, start + rows).values),
    scans.map((points) => points.filter((_, at) => at % 4 === 1)),
  );
});

test("a recording of version 1 says how to upgrade it, and then has frames", async () => {
  writeFileSync(`${FOLDER}old.crimp`, file("golden-v1-mcap.crimp"));
  await view("old.crimp");
  const [, ...words] = (await text("main code")).split(" ");

  crimp(FOLDER, ...words.map((word) => word.toLowerCase()));
  await pick("new.crimp");
  assert.match(await text("output"), /^Frame 1 of/);
});

test("a folder lists its entries", async () => {
  mkdirSync(`${FOLDER}days/may`, { recursive: true });
  writeFileSync(`${FOLDER}days/may/1.csv`, "a,b\n1,2\n3,4\n");
  await view("days");
  await shoot("folder");

  assert.deepEqual(await cells(0), ["may", "folder", "", ""]);
  assert.deepEqual(await cells(1), ["may/1.csv", "file", "12 B", "2"]);
});

test("text from a file is never markup", async () => {
  const words = [
    "</script><script>alert(1)</script>",
    "<img src=x onerror=alert(2)>",
    "<!--file-->",
  ];
  const name = "<!--<script><img src=x onerror=alert(3)>&amp;.csv";
  const shown = async () => {
    assert.equal(await page.locator("img, body script:not([type])").count(), 0);
    return text("body > main");
  };
  await view(name, `${words}\n${words}\n${words.toReversed()}\n1,2,3\n`);
  await shoot("names");

  assert.equal(await text("#name"), name);
  assert.equal(await page.title(), `${name} – Crimp`);
  assert.deepEqual((await cells(0)).slice(1), words);
  await press("Columns");
  const columns = await shown();
  assert.ok(words.every((word) => columns.includes(word)));

  await view("topic.mcap", recording([scan(0, 8, 50)], words.join("")));
  await shown();
  assert.equal(await page.locator("nav b").nth(1).textContent(), words.join(""));
});

test("the page's policy stops a script that is not its own", async () => {
  await page.goto(EMPTY);
  await assert.rejects(page.addScriptTag({ content: "document.title = 'ran'" }), /Security Policy/);

  assert.notEqual(await page.title(), "ran");
  mishaps.splice(0);
});

test("a damaged, unknown or too large file gets a message, and a dropped one then opens", async () => {
  await page.goto(EMPTY);
  await page.getByText("Drop a .crimp or Cloudini file here").waitFor();
  const whole = file("golden-v1-csv-small.crimp");

  await pick("cut.crimp", whole.subarray(0, -9));
  await shoot("damaged");
  assert.match(await text("[role=alert]"), /cut short/);
  await pick(
    "changed.crimp",
    Buffer.from(whole).fill(7, (whole.length / 2) | 0, ((whole.length / 2) | 0) + 9),
  );
  assert.match(await text("[role=alert]"), /checksum|damaged/);
  await pick("notes.txt", Buffer.from("These are only some words."));
  assert.match(await text("[role=alert]"), /not a .crimp file.*crimp view/);
  writeFileSync(`${FOLDER}huge.crimp`, whole);
  truncateSync(`${FOLDER}huge.crimp`, 2.1e9);
  await pick("huge.crimp");
  rmSync(`${FOLDER}huge.crimp`);
  assert.match(await text("[role=alert]"), /too large: it has 2.1 GB/);

  const points = scan(0, 16, 200);
  writeFileSync(`${FOLDER}small.ply`, cloud(points));
  crimp(FOLDER, "compress", "small.ply", "-o", "small.cldn");
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([new Uint8Array(bytes)], "small.cldn"));
      return dropped;
    },
    [...readFileSync(`${FOLDER}small.cldn`)],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await settled();
  assert.equal(await text(".status"), `${digits(points.length / 4)} points`);
  assert.ok((await pixels()).drawn > 1000);
});
