// The service worker: keeps the page's own files for use offline. The page keeps the cities itself.
/* global BUILD */

const PATIENCE_MS = 4000;
const scope = self.registration.scope;
const prefix = `biasspan page ${scope} `;
const name = prefix + BUILD.version;
const urls = BUILD.files.map((file) => new URL(file, scope).href);

async function install() {
  const cache = await caches.open(name);
  // Only the files under assets/ are named after their contents.
  await cache.addAll(
    urls.map((url) => new Request(url, { cache: url.includes("/assets/") ? "default" : "reload" })),
  );
  await self.skipWaiting();
}

async function activate() {
  const stale = (await caches.keys()).filter((key) => key.startsWith(prefix) && key !== name);
  await Promise.all(stale.map((key) => caches.delete(key)));
  await self.clients.claim();
}

const kept = (url) => caches.match(url, { cacheName: name, ignoreVary: true });

/** The host's page if it comes soon, so that a new release is picked up; else the kept one. */
async function page(request) {
  const fresh = fetch(request);
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const answer = await Promise.race([fresh.catch(() => undefined), late]);
  return answer && answer.status < 500 ? answer : ((await kept(scope)) ?? fresh);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const [url] = event.request.url.split(/[?#]/);
  if (url === scope || url === `${scope}index.html`) event.respondWith(page(event.request));
  else if (urls.includes(url)) event.respondWith(kept(url).then((file) => file ?? fetch(event.request)));
});
