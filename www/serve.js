// A static file server on localhost: node www/serve.js DIR [PORT]

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

const DEFAULT_PORT = 8080;
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves `dir` under `base` on `port`, or on any free port. `alter(path, file)` may replace the
 * `{ status, type, body }` that a path is answered with.
 */
export async function serve(dir, { port = 0, base = "/", alter = () => undefined } = {}) {
  const server = createServer(async (request, response) => {
    const [address] = request.url.split("?");
    const path = address.startsWith(base) ? address.slice(base.length) || "index.html" : "";
    const file = await read(dir, path);
    const { status, type, body } = { ...file, ...(await alter(path, file)) };
    response.writeHead(status, { "Content-Type": type, "Cache-Control": "no-cache" }).end(body);
  });
  await new Promise((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url: `http://localhost:${server.address().port}${base}`, close };
}

async function read(dir, path) {
  try {
    // Normalised from a root, a path cannot climb out of `dir`.
    const body = await readFile(join(dir, normalize(`/${decodeURIComponent(path)}`)));
    return { status: 200, type: TYPES[extname(path)] ?? "application/octet-stream", body };
  } catch {
    return { status: 404, type: "text/plain", body: "Not found" };
  }
}

async function main([dir, port]) {
  if (!dir || !existsSync(join(dir, "index.html"))) throw new Error("name a folder that holds a built site");
  const site = await serve(dir, { port: Number(port ?? DEFAULT_PORT) }).catch((error) => {
    if (port !== undefined || error.code !== "EADDRINUSE") throw error;
    return serve(dir);
  });
  console.log(`BiasSpan is at ${site.url}`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  main(process.argv.slice(2)).catch((error) => {
    console.error(`Cannot serve: ${error.message}.\nUsage: node www/serve.js DIR [PORT]`);
    process.exitCode = 1;
  });
}
