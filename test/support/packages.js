import { execFile } from 'node:child_process'
import { cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { CHECKOUT } from './app.js'

/** Only catches a hang: installing uses the registry that npm is configured with. */
export const INSTALL_TIMEOUT = 1_200_000

/** A user's environment, with a git that can commit. */
export const USER_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(DOTWIRE_|NODE_ENV)/.test(name)),
  ),
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
}

/** Gives what a program prints, and fails if it does. */
export const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd, env: USER_ENV }).then(
    ({ stdout }) => stdout,
    (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  )

/** Gives the path of the tarball. */
export async function packTarball(folder) {
  const output = await run(CHECKOUT, 'npm', 'pack', '--silent', '--pack-destination', folder)
  return join(folder, output.trim().split('\n').at(-1))
}

/** Gives the URL of a new repository of the files as they are now, committed or not. */
export async function snapshotRepository(folder) {
  const listed = await run(CHECKOUT, 'git', 'ls-files', '-z', '-co', '--exclude-standard')
  const paths = listed.split('\0').filter((path) => path && existsSync(join(CHECKOUT, path)))
  for (const path of paths) cpSync(join(CHECKOUT, path), join(folder, path))
  await run(folder, 'git', 'init', '-q')
  await run(folder, 'git', 'add', '.')
  await run(folder, 'git', 'commit', '-qm', 'Snapshot')
  return `git+${pathToFileURL(folder).href}`
}
