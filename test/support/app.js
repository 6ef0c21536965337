import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll } from 'vitest'

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url))
const CLI = join(CHECKOUT, 'dist/cli/main.js')

/** Runs the command line to its end. */
export const dotwire = (args, options = {}) =>
  new Promise((resolve) => {
    execFile(process.execPath, [CLI, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    )
  })

/** Nothing until a server has printed the whole line. */
export const announcedUrlIn = (output) => /(?<=listening on )\S+(?=\n)/.exec(output)?.[0]

/** An app in a temporary folder outside the checkout, run through the real command line. */
export class App {
  root = mkdtempSync(join(tmpdir(), 'dotwire-test-'))
  /** All that the server has printed. */
  output = ''
  url
  /** Gives the exit code or the signal, once the server and its workers have ended. */
  ended
  /** The copy of the command line that serves it. */
  cli = CLI
  #server
  #admin

  /** `source` is a folder to copy, or files by their paths. */
  constructor(source, { admin = false } = {}) {
    this.#admin = admin ? '' : 'off'
    if (typeof source === 'string') {
      cpSync(source, this.root, { recursive: true, filter: (path) => !path.endsWith('.dotwire') })
    } else {
      this.write(source)
    }
  }

  get env() {
    return { ...process.env, DOTWIRE_ADMIN: this.#admin }
  }

  write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.root, path)), { recursive: true })
      writeFileSync(join(this.root, path), content)
    }
  }

  async check() {
    const { stdout, stderr } = await dotwire(['check', this.root, '--json'], { env: this.env })
    if (stderr) throw new Error(stderr)
    return JSON.parse(stdout)
  }

  async build() {
    const { status, stdout, stderr } = await dotwire(['build', this.root], { env: this.env })
    if (status !== 0) throw new Error(`The build failed:\n${stdout}${stderr}`)
    return this
  }

  /** The same folder, for another process to serve. Stop it before this one is removed. */
  twin() {
    const twin = new App({})
    rmSync(twin.root, { recursive: true })
    return Object.assign(twin, { root: this.root })
  }

  /** Serves with `start` or `dev`. A second call keeps the port, as a restart would. */
  async serve(command = 'start', env = {}, flags = []) {
    await this.stop()
    const port = this.url ? new URL(this.url).port : '0'
    const server = spawn(
      process.execPath,
      [this.cli, command, this.root, '--port', port, ...flags],
      {
        env: {
          ...this.env,
          HOST: '',
          DOTWIRE_SECRET: '',
          REDIS_URL: '',
          DATABASE_URL: '',
          ...env,
        },
      },
    )
    this.#server = server
    this.ended = once(server, 'close').then(([code, signal]) => code ?? signal)
    this.output = ''
    this.url = await new Promise((resolve, reject) => {
      const listen = (chunk) => {
        this.output += chunk
        const url = announcedUrlIn(this.output)
        if (url) resolve(url)
      }
      server.stdout.on('data', listen)
      server.stderr.on('data', listen)
      server.on('close', () => reject(new Error(`The server ended:\n${this.output}`)))
    })
    return this
  }

  get pid() {
    return this.#server.pid
  }

  async stop(signal = 'SIGKILL') {
    const server = this.#server
    if (!server || server.exitCode !== null || server.signalCode !== null) return
    server.kill(signal)
    await once(server, 'exit')
  }

  async remove() {
    await this.stop()
    rmSync(this.root, { recursive: true, force: true })
  }
}

/** An app that is served for all the tests of a file, or of a `describe`. */
export function useApp(source, command = 'start', options = {}) {
  const app = new App(source, options)
  beforeAll(async () => {
    if (command === 'start') await app.build()
    await app.serve(command)
  })
  afterAll(() => app.remove())
  return app
}

/** The diagnostics of an app that exists only for this call. */
export async function diagnosticsOf(files, options = {}) {
  const app = new App(files, options)
  try {
    return await app.check()
  } finally {
    await app.remove()
  }
}
