import { SvelteMap } from 'svelte/reactivity';
import type { Change } from '#shared/domain/what-if.ts';
import { workspace } from '../../lib/workspace.svelte.ts';

type Size = Pick<Extract<Change, { action: 'resize' }>, 'unit' | 'amount'>;

/** The changes being tried on each portfolio. They outlast a visit to another screen, and are never stored. */
class Draft {
  readonly #byPortfolio = new SvelteMap<number, Change[]>();

  readonly changes = $derived.by(() => this.#byPortfolio.get(workspace.portfolioId) ?? []);
  readonly #byId = $derived(new SvelteMap(this.changes.map((change) => [change.id, change])));

  changeTo(id: string): Change | undefined {
    return this.#byId.get(id);
  }

  replace(changes: Change[]): void {
    this.#byPortfolio.set(workspace.portfolioId, changes);
  }

  /** In place of any earlier change to that position. */
  make(change: Change): void {
    this.replace([...this.changes.filter(({ id }) => id !== change.id), change]);
  }

  undo(id: string): void {
    this.replace(this.changes.filter((change) => change.id !== id));
  }

  resize(id: string, size: Size): void {
    const earlier = this.changeTo(id);
    if (earlier?.action !== 'add')
      this.make(size.amount === 0 ? { action: 'close', id } : { action: 'resize', id, ...size });
    else if (size.amount === 0) this.undo(id);
    else this.make({ ...earlier, ...size });
  }
}

export const draft = new Draft();
