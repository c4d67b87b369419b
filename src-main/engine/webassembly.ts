/** TypeScript declares WebAssembly only together with the DOM. */
declare const WebAssembly:
  | {
      validate(code: Uint8Array): boolean;
      Module: new (code: Uint8Array) => object;
      Instance: new (module: object) => { exports: object };
    }
  | undefined;

/** A kernel's exports; null where the runtime or the processor has no WebAssembly SIMD. */
export function instantiate<Exports extends object>(code: Uint8Array): Exports | null {
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(code)) return null;
  return new WebAssembly.Instance(new WebAssembly.Module(code)).exports as Exports;
}
