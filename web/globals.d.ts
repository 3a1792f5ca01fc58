/** Defined by wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** Put in front of the service worker by the build. */
declare const RELEASE: { id: string; files: Record<string, string>; onDemand: string[] };
