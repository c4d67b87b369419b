import type { MenuCommand } from '#shared/api/bridge.ts';
import { bridge } from './api.ts';
import { attempt } from './toasts.svelte.ts';

const handlers = new Map<MenuCommand, (() => unknown)[]>();

export function runCommand(command: MenuCommand): void {
  const handler = handlers.get(command)?.at(-1);
  if (handler) void attempt(handler);
}

/** Handles a menu command until the returned function is called. The latest handler wins. */
export function onCommand(command: MenuCommand, handler: () => unknown): () => void {
  handlers.set(command, [...(handlers.get(command) ?? []), handler]);
  return () => handlers.set(command, handlers.get(command)?.filter((other) => other !== handler) ?? []);
}

bridge.onCommand(runCommand);
