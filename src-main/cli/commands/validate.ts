import type { Command } from '../command.ts';
import { usageError } from '../flags.ts';

export const command: Command = {
  flags: {},
  run: () => Promise.reject(usageError('tailmark validate is not built yet.')),
};
