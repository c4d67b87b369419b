import type { InstrumentInfo } from '#shared/domain/instrument-types.ts';
import { call } from './api.ts';
import { attempt } from './toasts.svelte.ts';

/** The engine's instrument types, fetched on first use. */
class InstrumentTypes {
  #all = $state.raw<InstrumentInfo[]>([]);
  #asked = false;

  /** Empty until they have arrived. */
  get all(): InstrumentInfo[] {
    if (!this.#asked) {
      this.#asked = true;
      void attempt(() => call('listInstrumentTypes')).then((found) => {
        this.#all = found ?? [];
        this.#asked = found !== undefined;
      });
    }
    return this.#all;
  }

  info(id: string): InstrumentInfo | undefined {
    return this.all.find((type) => type.id === id);
  }
}

export const instrumentTypes = new InstrumentTypes();
