import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect } from 'vitest'
import { announcedUrlIn } from '../support/app.js'
import { fencesIn } from '../support/manual.js'

const SERVES = /^npm (run dev|start)$/

/** The sections of a page, each with its fenced blocks. */
export function sectionsOf(markdown) {
  return markdown
    .split(/^## /m)
    .slice(1)
    .map((text) => ({
      title: text.slice(0, text.indexOf('\n')),
      blocks: fencesIn(text),
    }))
}

/** Someone at a terminal who does just what a page's blocks say. */
export class Reader {
  /** All that the running server has printed, and where it is. */
  serverOutput = ''
  url
  #server

  constructor(folder, env) {
    this.folder = folder
    this.env = env
  }

  /** A `text` block is what the command before it prints as it fails. */
  async follow({ language, path, text }, next) {
    if (language === 'diff') return this.#edit(path, text)
    if (path) return this.#save(path, text)
    if (language === 'text') return
    expect(language, text).toBe('sh')
    const failure = next?.language === 'text' ? next.text : undefined
    for (const line of text.trim().split('\n')) await this.#type(line, failure)
  }

  /** As Ctrl+C does, this signals npm and all that it has started. */
  async stopServer() {
    const server = this.#server
    this.#server = undefined
    if (!server || server.process.exitCode !== null) return
    process.kill(-server.process.pid, 'SIGINT')
    await server.ended
  }

  #save(path, text) {
    mkdirSync(dirname(join(this.folder, path)), { recursive: true })
    writeFileSync(join(this.folder, path), text)
  }

  #edit(path, diff) {
    const [, removed, added] = /^-(.*)\n\+(.*)\n$/.exec(diff)
    const text = readFileSync(join(this.folder, path), 'utf8')
    expect(text).toContain(removed)
    this.#save(path, text.replace(removed, added))
  }

  async #type(line, failure) {
    if (line.startsWith('cd ')) return void (this.folder = resolve(this.folder, line.slice(3)))
    if (SERVES.test(line)) return this.#serve(line)
    let output = ''
    const [status] = await this.#start(line, (chunk) => (output += chunk)).ended
    expect(status, `${line}\n${output}`).toBe(failure ? 1 : 0)
    if (failure) expect(output).toContain(failure)
  }

  async #serve(line) {
    this.serverOutput = ''
    this.url = await new Promise((resolve, reject) => {
      this.#server = this.#start(line, (chunk) => {
        const url = announcedUrlIn((this.serverOutput += chunk))
        if (url) resolve(url)
      })
      void this.#server.ended.then(() => reject(new Error(`${line}\n${this.serverOutput}`)))
    })
  }

  #start(line, onOutput) {
    const options = { cwd: this.folder, env: this.env, shell: true, detached: true }
    const child = spawn(line, { ...options, stdio: ['ignore', 'pipe', 'pipe'] })
    child.stdout.on('data', onOutput)
    child.stderr.on('data', onOutput)
    return { process: child, ended: once(child, 'close') }
  }
}
