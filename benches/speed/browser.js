// Times the wasm in Chromium for browser.rs: node browser.js PACK JOB.json
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launch } from "../../tests/browser/support/browser.js";

const [packPath, jobPath] = process.argv.slice(2);
const files = {
  "/biasspan.js": "pkg/wasm/biasspan.js",
  "/biasspan_bg.wasm": "pkg/wasm/biasspan_bg.wasm",
  "/city.pack": packPath,
};

/** Runs in the page. */
async function measure({ batches, runs, round }) {
  const { default: init, Core } = await import("/biasspan.js");
  const { memory } = await init();
  const bytes = new Uint8Array(await (await fetch("/city.pack")).arrayBuffer());
  const timed = (work) => {
    const started = performance.now();
    work();
    return performance.now() - started;
  };
  let core;
  const loadMs = timed(() => (core = Core.load(bytes)));
  const planAll = (queries) => timed(() => queries.forEach((query) => core.plan(query)));
  const memoryBytes = Array.from({ length: 4 }, () => {
    planAll(round);
    return memory.buffer.byteLength;
  });
  const batchMs = batches.map((batch) => Math.min(...Array.from({ length: runs }, () => planAll(batch))));
  return { loadMs, batchMs, memoryBytes };
}

const gzippedBytes = gzipSync(readFileSync(files["/biasspan_bg.wasm"]), { level: 9 }).length;
const browser = await launch();
try {
  const page = await browser.newPage();
  await page.route("**", (route) => {
    const path = files[new URL(route.request().url()).pathname];
    return route.fulfill(path ? { path } : { contentType: "text/html", body: "" });
  });
  await page.goto("http://localhost/");
  const found = await page.evaluate(measure, JSON.parse(readFileSync(jobPath, "utf8")));
  console.log(JSON.stringify({ version: browser.version(), gzippedBytes, ...found }));
} finally {
  await browser.close();
}
