// Keeps one whole release for offline use. The build puts RELEASE in front of
// this file: each path with its SHA-256, so no file of another release is ever stored.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
// Other sites may share the origin, so only caches with this prefix are touched.
const prefix = `max-exposure ${scope} `;
const cacheName = prefix + RELEASE.id;

const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(prefix));

/** @param {Response} response */
async function digest(response) {
  const hash = await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer());
  return Array.from(new Uint8Array(hash), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Takes a file from the nearest place that has this release's copy, and stores it. @param {string} path */
async function obtain(path) {
  const url = scope + path;
  const sources = (await ownCaches()).map((name) => () => caches.match(url, { cacheName: name }));
  for (const source of [...sources, () => fetch(url), () => fetch(url, { cache: "reload" })]) {
    const found = await source();
    if (found?.ok && (await digest(found)) === RELEASE.files[path]) {
      // A copy drops the mark of a redirect, which a navigation may not be answered with.
      const response = new Response(await found.blob(), { headers: { "Content-Type": found.headers.get("Content-Type") ?? "" } });
      await (await caches.open(cacheName)).put(url, response.clone());
      return response;
    }
  }
  return new Response(null, { status: 409, statusText: "The site has been updated: reload the page" });
}

worker.addEventListener("install", (event) => {
  const needed = Object.keys(RELEASE.files).filter((path) => !RELEASE.onDemand.includes(path));
  event.waitUntil(Promise.all(needed.map(async (path) => {
    if (!(await obtain(path)).ok) throw new Error(`${path} is not this release's`);
  })));
});

worker.addEventListener("activate", (event) => {
  event.waitUntil((async () => {
    for (const name of await ownCaches()) if (name !== cacheName) await caches.delete(name);
    await worker.clients.claim();
  })());
});

// A tab that is still open runs the old release, and must not be served the new one's files.
worker.addEventListener("message", (event) => {
  event.waitUntil((async () => {
    const tabs = await worker.clients.matchAll({ type: "window", includeUncontrolled: true });
    const alone = tabs.filter((tab) => pathOf(tab.url) === "index.html").length <= 1;
    event.ports[0].postMessage(alone);
    if (alone) await worker.skipWaiting();
  })());
});

/** @param {string} url */
function pathOf(url) {
  return url.startsWith(scope) ? url.slice(scope.length).replace(/[?#].*/, "") || "index.html" : "";
}

worker.addEventListener("fetch", (event) => {
  const path = pathOf(event.request.url);
  if (event.request.method !== "GET" || !Object.hasOwn(RELEASE.files, path)) return;
  event.respondWith(caches.match(scope + path, { cacheName }).then((stored) => stored ?? obtain(path)));
});
