import { execFile } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { dotwire } from '../../support/app.js'

/** Gives what the command printed. */
export async function generate(...args) {
  const { status, stdout, stderr } = await dotwire(['generate', ...args])
  expect(stderr).toBe('')
  expect(status).toBe(0)
  return stdout
}

/** Runs a folder's test files, or some of them, with Node's own runner. Gives the tests' titles by outcome. */
export async function runTests(folder, names = readdirSync(folder)) {
  const files = names.filter((name) => name.endsWith('.test.mjs')).map((name) => join(folder, name))
  const env = { ...process.env, LOG_LEVEL: 'silent' }
  const [status, output] = await new Promise((resolve) => {
    const args = ['--test', '--test-reporter=tap', ...files]
    execFile(process.execPath, args, { env }, (error, stdout) =>
      resolve([error?.code ?? 0, stdout]),
    )
  })
  const titles = (pattern) => [...output.matchAll(pattern)].map(([, title]) => title)
  return {
    status,
    output,
    passed: titles(/^ +ok \d+ - ([^#\n]+)$/gm),
    skipped: titles(/^ +ok \d+ - (.+) # SKIP/gm),
    failed: titles(/^ +not ok \d+ - (.+)$/gm),
  }
}

export async function expectPassing(folder) {
  const run = await runTests(folder)
  const failures = run.output.match(/^ +not ok.*?^ +\.\.\.$/gms)?.join('\n') ?? run.output
  expect(run.status, failures).toBe(0)
  return run
}
