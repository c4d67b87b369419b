import { findMethodInfo, type MethodCatalog, type MethodInfo } from '#shared/domain/methods.ts';
import { call } from './api.ts';
import { attempt } from './toasts.svelte.ts';

/** The engine's methods, fetched on first use. */
class Catalog {
  #value = $state.raw<MethodCatalog | null>(null);
  #asked = false;

  get value(): MethodCatalog | null {
    if (!this.#asked) {
      this.#asked = true;
      void attempt(() => call('listMethods')).then((found) => {
        this.#value = found ?? null;
        this.#asked = found !== undefined;
      });
    }
    return this.#value;
  }

  info(id: string): MethodInfo | null {
    return this.value && findMethodInfo(this.value, id);
  }

  /** The id itself until the catalog has arrived. */
  label(id: string): string {
    return this.info(id)?.label ?? id;
  }
}

export const catalog = new Catalog();
