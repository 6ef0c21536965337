import { execFileSync, spawn } from 'node:child_process'
import { fileURLToPath } from 'node:url'

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))
const CLI = path('../dist/cli/main.js')

/** Runs a Node program that prints its address, until this process ends. */
function serve(args) {
  const env = {
    ...process.env,
    NODE_ENV: 'production',
    DOTWIRE_SECRET: 'for the benchmark only',
    HOST: '',
  }
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] })
  process.on('exit', () => child.kill())
  return new Promise((resolve, reject) => {
    child.stdout.on('data', (line) => resolve(/http:\S+/.exec(line)?.[0]))
    child.on('exit', () => reject(new Error(`${args.join(' ')} ended.`)))
  })
}

export function serveDotwire(app) {
  execFileSync(process.execPath, [CLI, 'build', path(app)])
  return serve([CLI, 'start', path(app), '--port', '0'])
}

export const servePeer = (file) => serve([path(`peers/${file}`)])
