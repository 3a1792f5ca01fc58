// Downloads files and WebAssembly modules. Modules are stored gzipped, so that
// they are small on hosts that compress nothing.

/** @param {string} path relative to this folder */
export const urlOf = (path) => new URL(path, import.meta.url).href;

/**
 * @param {string} path
 * @param {(share: number) => void} [progress]
 */
export async function download(path, progress) {
  const response = await fetch(urlOf(path));
  if (!response.ok || !response.body) throw new Error(`${path}: ${response.status} ${response.statusText}`);
  const total = Number(response.headers.get("Content-Length"));
  let loaded = 0;
  const counter = new TransformStream({
    transform(chunk, stream) {
      loaded += chunk.length;
      if (total) progress?.(loaded / total);
      stream.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counter)).arrayBuffer();
}

/** @param {ArrayBuffer} gzipped */
export async function compile(gzipped) {
  const inflated = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(inflated, { headers: { "Content-Type": "application/wasm" } }));
}
