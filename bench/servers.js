// Starts the servers that benchmarks measure. Each gives its address, and ends with this process.
import { execFileSync, fork } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { temporaryFolder } from './temporary-folder.js'

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))
export const CLI = path('../dist/cli/main.js')

const processes = new Map()
process.on('exit', () => processes.forEach((child) => child.kill('SIGKILL')))

function serve(program, args = [], env = {}) {
  const child = fork(program, args, {
    execArgv: ['--expose-gc', '--import', new URL('probe.js', import.meta.url).href],
    env: {
      ...process.env,
      NODE_ENV: 'production',
      DOTWIRE_SECRET: 'for the benchmark only',
      HOST: '',
      REDIS_URL: '',
      ...env,
    },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  })
  return new Promise((resolve, reject) => {
    child.stdout.on('data', function findAddress(text) {
      const [url] = /(?<=listening on )http:\S+/.exec(text) ?? []
      if (!url) return
      processes.set(url, child)
      child.stdout.off('data', findAddress).resume()
      resolve(url)
    })
    child.on('exit', () => reject(new Error(`${program} ended.`)))
  })
}

/** With `config`, it serves a copy of the app that has those options instead of its own. */
export function serveDotwire(app, { config, env } = {}) {
  const folder = config ? copyWith(path(app), config) : path(app)
  execFileSync(process.execPath, [CLI, 'build', folder])
  return serve(CLI, ['start', folder, '--port', '0'], env)
}

function copyWith(folder, config) {
  const copy = temporaryFolder()
  cpSync(folder, copy, { recursive: true })
  writeFileSync(
    join(copy, 'dotwire.config.ts'),
    `import { defineApp } from 'dotwire'\nexport default defineApp(${JSON.stringify(config)})\n`,
  )
  return copy
}

export const servePeer = (file, env) => serve(path(`peers/${file}`), [], env)

export function serveSvelteKit() {
  const vite = path('peers/node_modules/vite/bin/vite.js')
  execFileSync(process.execPath, [vite, 'build'], { cwd: path('peers/sveltekit'), stdio: 'pipe' })
  return servePeer('sveltekit/serve.js')
}

/** Puts one of the questions of `probe.js` to the server at this address. */
export async function ask(url, question) {
  const child = processes.get(new URL(url).origin)
  child.send(question)
  return (await once(child, 'message'))[0]
}

export const stop = (url) => processes.get(url).kill('SIGKILL')
