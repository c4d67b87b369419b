import './lib/no-eval.ts';
import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import { mount } from 'svelte';
import App from './frame/App.svelte';
import { call } from './lib/api.ts';
import { setLocale } from './lib/format.ts';
import { workspace } from './lib/workspace.svelte.ts';

const info = await call('appInfo');
setLocale(info.locale);
await workspace.start(info);
mount(App, { target: document.body });
