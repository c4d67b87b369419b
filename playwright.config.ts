import { defineConfig } from '@playwright/test';

export default defineConfig({
  projects: [
    { name: 'e2e', testDir: 'test/e2e' },
    { name: 'package', testDir: 'test/package', timeout: 1_200_000 },
    { name: 'screenshots', testDir: 'scripts/screenshots' },
  ],
  // One window at a time: the tests share a display, a clipboard and the keyboard focus.
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 45_000 },
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
});
