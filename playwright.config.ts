import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  // One window at a time: the tests share a display, a clipboard and the keyboard focus.
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 45_000 },
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
});
