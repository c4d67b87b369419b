import type { Bridge, Update } from '#shared/api/bridge.ts';
import type { Args, CallName, PartialResult, Result } from '#shared/api/index.ts';
import { fromFailure } from '#shared/domain/findings.ts';
import { plainCopy } from './plain-copy.svelte.ts';

export const bridge = (window as unknown as { tailmark: Bridge<File> }).tailmark;

export interface CallOptions<Partial = never> {
  signal?: AbortSignal;
  progress?: (fraction: number) => void;
  /** The result can overtake the last of these, so it must stand in for them all. */
  partial?: (partial: Partial) => void;
}

const listeners = new Map<number, (update: Update) => void>();
let lastId = 0;

bridge.onUpdate((update) => listeners.get(update.id)?.(update));

type Rest<N extends CallName> =
  undefined extends Args<N>
    ? [args?: Args<N>, options?: CallOptions<PartialResult<N>>]
    : [args: Args<N>, options?: CallOptions<PartialResult<N>>];

/** Calls the main process. Rejects with `Refusal`, `Cancelled`, or an `Error` for a bug. */
export async function call<N extends CallName>(
  name: N,
  ...[args, options = {}]: Rest<N>
): Promise<Result<N>> {
  const id = ++lastId;
  const cancel = () => bridge.cancel(id);
  options.signal?.addEventListener('abort', cancel);
  listeners.set(id, (update) => {
    if (options.signal?.aborted) return;
    if ('fraction' in update) options.progress?.(update.fraction);
    else options.partial?.(update.partial as PartialResult<N>);
  });
  try {
    const reply = await bridge.call(id, name, plainCopy(args));
    if ('failure' in reply) throw fromFailure(reply.failure);
    return reply.result as Result<N>;
  } finally {
    listeners.delete(id);
    options.signal?.removeEventListener('abort', cancel);
  }
}
