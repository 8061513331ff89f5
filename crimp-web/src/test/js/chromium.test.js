import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { once } from "node:events";
import { test } from "node:test";
import { launch } from "./browser.js";
import { expected, FILES, PACKAGE } from "./files.js";

const FOLDERS = { package: PACKAGE, files: FILES, test: import.meta.url };

function serve({ url }, response) {
  const [, folder, name] = url.split("/");
  response.setHeader("Content-Type", url.endsWith(".js") ? "text/javascript" : "text/html");
  response.end(name ? readFileSync(new URL(name, FOLDERS[folder])) : "");
}

test("in Chromium too, every file decodes to the JVM's values", async (context) => {
  const server = createServer(serve).listen(0, "127.0.0.1");
  context.after(() => server.close());
  await once(server, "listening");
  const browser = await launch();
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);

  const wrong = await page.evaluate(async (files) => {
    const { open } = await import("/package/index.js");
    const { hashFile } = await import("/test/hash.js");
    const faults = [];
    for (const [name, hashes] of files) {
      const bytes = await (await fetch(`/files/${encodeURIComponent(name)}`)).arrayBuffer();
      const found = await open(bytes).then(hashFile).catch(String);
      if (found !== hashes) {
        faults.push(`${name}: ${found}`);
      }
    }
    return faults;
  }, expected);
  assert.ok(expected.length > 50);
  assert.deepEqual(wrong, []);
});
