// Starts the Go module on the page, and gives it what it needs of the browser.
import { listen } from "./events.js";
import { compile, download, urlOf } from "./modules.js";
import { keepForOffline, update, updateAtStart } from "./offline.js";
import { loadPatcher, screen } from "./screen.js";

/** @type {Map<string, Promise<WebAssembly.Module>>} */
const modules = new Map();
/** @param {string} name */
const modulePath = (name) => `built/${name}.wasmz`;

/** @param {string} name @param {(message: Uint8Array) => void} receive @param {(reason: string) => void} crashed */
function spawn(name, receive, crashed) {
  if (!modules.has(name)) modules.set(name, download(modulePath(name)).then(compile));
  const worker = new Worker(urlOf("worker.js"), { type: "module" });
  let alive = true;
  /** @param {string} reason */
  const fail = (reason) => alive && crashed(reason);
  worker.onmessage = ({ data }) => (typeof data === "string" ? fail(data) : alive && receive(data));
  worker.onerror = (event) => (event.preventDefault(), fail(event.message || "it could not be started"));
  const started = Promise.resolve(modules.get(name)).then((module) => worker.postMessage(module), (error) => {
    modules.delete(name);
    fail(`it could not be downloaded: ${error.message}`);
  });
  return {
    /** @param {Uint8Array<ArrayBuffer>} message */
    post: (message) => void started.then(() => worker.postMessage(message, [message.buffer])),
    terminate: () => ((alive = false), worker.terminate()),
  };
}

/** Storage throws where it is blocked or full, and Go takes the error's name instead. @template T @param {() => T} use */
function attempt(use) {
  try {
    return { value: use(), error: "" };
  } catch (error) {
    return { value: null, error: error instanceof Error ? error.name : "Error" };
  }
}

const host = {
  ...screen,
  listen,
  spawn,
  /** @param {string} key */
  storageGet: (key) => attempt(() => localStorage.getItem(key)).value,
  /** @param {string} key @param {string} value */
  storageSet: (key, value) => attempt(() => localStorage.setItem(key, value)).error,
  /** @param {string} key */
  storageRemove: (key) => void attempt(() => localStorage.removeItem(key)),
  storageKeys: () => attempt(() => Object.keys(localStorage)).value ?? [],
  /** @param {string} path @param {(data: Uint8Array | null, error: string) => void} done */
  fetch: (path, done) => void download(path).then((bytes) => done(new Uint8Array(bytes), ""), (error) => done(null, error.message)),
  /** @param {string} name @param {Uint8Array<ArrayBuffer>} data */
  save(name, data) {
    const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(new Blob([data])) });
    link.click();
    setTimeout(URL.revokeObjectURL, 60_000, link.href);
  },
  /** @param {string} text @param {(copied: boolean) => void} done */
  copy: (text, done) => void Promise.resolve().then(() => navigator.clipboard.writeText(text)).then(() => done(true), () => done(false)),
  /** @param {(started: boolean) => void} done */
  update: (done) => void update().then(done),
  address: () => location.href,
  clearFragment: () => history.replaceState(null, "", location.pathname + location.search),
  /** @param {boolean} unsaved */
  warnBeforeLeaving: (unsaved) => void (onbeforeunload = unsaved ? (event) => event.preventDefault() : null),
  prefersDark: () => matchMedia("(prefers-color-scheme: dark)").matches,
  cores: () => navigator.hardwareConcurrency || 1,
};

/**
 * Runs the page. It returns only if the module stops.
 * @param {(share: number) => void} progress
 */
export async function start(progress) {
  await updateAtStart();
  const [bytes] = await Promise.all([download(modulePath("app"), progress), import(urlOf("../wasm_exec.js")), loadPatcher()]);
  const module = await compile(bytes);
  modules.set("app", Promise.resolve(module));
  /** @param {() => void} updateWaits */
  const goOffline = (updateWaits) => void keepForOffline(modulePath("app"), bytes, updateWaits);
  Object.assign(globalThis, { host: { ...host, goOffline } });
  const go = new Go();
  await go.run(await WebAssembly.instantiate(module, go.importObject));
}
