import { call } from '../../lib/api.ts';
import { onCommand } from '../../lib/commands.ts';
import { attemptSave } from '../../lib/toasts.svelte.ts';

onCommand('save-template', () => attemptSave(() => call('saveTemplate')));
