// The page's side of the service worker.
import { urlOf } from "./modules.js";

/** @type {ServiceWorkerRegistration | undefined} */
let registration;

/**
 * Lets a waiting release take over, and reloads. It refuses while another tab is open.
 * @returns {Promise<boolean>}
 */
export async function update() {
  const waiting = registration?.waiting;
  if (!waiting) return false;
  const { port1, port2 } = new MessageChannel();
  navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
  waiting.postMessage("take over", [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    setTimeout(resolve, 2000, false);
  });
}

/** Starts a release that was downloaded on an earlier visit, before anything is open. */
export async function updateAtStart() {
  try {
    registration = await navigator.serviceWorker.getRegistration();
    if (registration?.scope === urlOf("..") && (await update())) await new Promise((resume) => setTimeout(resume, 5000));
  } catch {
    // Without service workers the site still works online.
  }
}

/**
 * @param {string} path
 * @param {ArrayBuffer} bytes of the large module, handed over so that it is not downloaded twice
 * @param {() => void} updateWaits
 */
export async function keepForOffline(path, bytes, updateWaits) {
  try {
    if (!navigator.serviceWorker.controller) {
      await (await caches.open(`max-exposure ${urlOf("..")} handover`)).put(urlOf(path), new Response(bytes));
    }
    const current = (registration = await navigator.serviceWorker.register(urlOf("../service-worker.js")));
    const check = () => current.waiting && current.active && updateWaits();
    current.addEventListener("updatefound", () => current.installing?.addEventListener("statechange", check));
    current.installing?.addEventListener("statechange", check);
    check();
    await current.update();
  } catch {
    // Offline, or without service workers: the release in use stays.
  }
}
