/** TypeScript declares WebAssembly only together with the DOM. */
declare const WebAssembly:
  | {
      validate(code: Uint8Array): boolean;
      Module: new (code: Uint8Array) => object;
      Instance: new (module: object) => { exports: object };
    }
  | undefined;

/** The exports of the first of a kernel's builds that runs here; null where there is no WebAssembly SIMD. */
export function instantiate<Exports extends object>(builds: Uint8Array[]): Exports | null {
  if (typeof WebAssembly === 'undefined') return null;
  const code = builds.find((build) => WebAssembly.validate(build));
  if (!code) return null;
  return new WebAssembly.Instance(new WebAssembly.Module(code)).exports as Exports;
}

/** WebAssembly's memory grows by these. */
export const PAGE_BYTES = 65_536;
