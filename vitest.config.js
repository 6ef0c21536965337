import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    // These need the folder `../shared`, which is no part of the project.
    exclude: process.env.WITH_SHARED ? [] : ['test/acceptance/**'],
    // Compiling the admin takes a while, so only an `App` that asks for it has one.
    env: { DOTWIRE_ADMIN: 'off' },
    // Tests spend much of their time waiting for a server or a browser.
    maxWorkers: availableParallelism(),
    // Most tests compile an app and drive a browser; these only catch a hang.
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 10_000, interval: 20 } },
    reporters: ['default', './test/support/summary-reporter.js'],
  },
})
