import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect } from 'vitest'
import { watchSocket } from '../live/watch-socket.js'
import { App } from '../support/app.js'
import { RoundRobinProxy } from '../support/proxy.js'

const sources = (options) => ({
  'dotwire.config.ts': `
    import { existsSync } from 'node:fs'
    import { defineApp, IFileStore } from 'dotwire'
    import { Bucket } from './app/bucket'
    import { inRoot, Journal } from './app/journal'

    export default defineApp({
      ...${JSON.stringify(options)},
      limits: JSON.parse(process.env['LIMITS'] ?? '{}'),
      services(services) {
        if (existsSync(inRoot('broken'))) throw new Error('The database is away.')
        services.addSingleton(Journal)
        if (process.env['BUCKET']) services.addSingleton(IFileStore, Bucket)
      },
    })`,
  'app/journal.ts': `
    import { appendFileSync, readFileSync } from 'node:fs'
    import { join } from 'node:path'

    export const inRoot = (name: string) => join(import.meta.dirname, '..', name)

    export class Journal {
      note(key: string, text: string) {
        appendFileSync(inRoot('journal'), JSON.stringify({ key, text, pid: process.pid }) + '\\n')
      }
      count(key: string) {
        return readFileSync(inRoot('journal'), 'utf8').split('"key":"' + key + '"').length - 1
      }
      dispose() { console.log('The journal is closed.') }
    }`,
  'app/bucket.ts': `
    import { Readable } from 'node:stream'
    import { buffer } from 'node:stream/consumers'
    import type { IFileStore } from 'dotwire'

    const ask = (path: string, init?: RequestInit) => fetch(process.env['BUCKET'] + path, init)

    export class Bucket implements IFileStore {
      async write(key: string, content: AsyncIterable<Uint8Array>) {
        await ask('/' + key, { method: 'PUT', body: new Uint8Array(await buffer(content)) })
      }
      async read(key: string) {
        const response = await ask('/' + key)
        return response.ok ? Readable.from([Buffer.from(await response.arrayBuffer())]) : undefined
      }
      async delete(key: string) { await ask('/' + key, { method: 'DELETE' }) }
      async list(prefix: string) {
        const all = (await (await ask('/')).json()) as [string, number][]
        return all
          .filter(([key]) => key.startsWith(prefix))
          .map(([key, bytes]) => ({ key, bytes, modified: new Date() }))
      }
    }`,
  'app/desk.ts': `
    import { existsSync } from 'node:fs'
    import { setTimeout as delay } from 'node:timers/promises'
    import {
      AllowStaticCommand, Channel, FromQuery, IUploadedFileStorage, UploadedFilesCollection, ViewModelBase,
    } from 'dotwire'
    import { inRoot, Journal } from './journal'

    export const saved = new Channel<string>('saved')

    export class Writer {
      constructor(private readonly journal: Journal) {}

      @AllowStaticCommand() async write(key: string, text: string) {
        this.journal.note(key, text)
        while (existsSync(inRoot('hold ' + text))) await delay(10)
        saved.for(key).publish(text)
      }
    }

    export class Desk extends ViewModelBase {
      @FromQuery() key = ''
      text = ''
      draft = ''
      lines: string[] = []
      heard: string[] = []
      caughtUpTo = -1
      upload = new UploadedFilesCollection()
      pid = process.pid

      constructor(
        private readonly writer: Writer,
        private readonly journal: Journal,
        private readonly storage: IUploadedFileStorage,
      ) { super() }

      async save() {
        await this.writer.write(this.key, this.text)
        this.lines.push(this.text)
      }
      catchUp() { this.caughtUpTo = this.journal.count(this.key) }
      async shout() {
        const { fileId } = this.upload.files.pop()!
        const file = (await this.storage.getFile(fileId))!
        const text = (await file.buffer()).toString()
        await this.storage.deleteFile(fileId)
        this.journal.note(this.key, text)
        this.context.returnFile(text.toUpperCase(), file.fileName, 'text/plain')
      }
    }

    export class Large { text = Array.from({ length: 400_000 }, () => Math.random()).join() }`,
  'views/index.dothtml': `@viewModel Desk
    @service writer = Writer
    <dot:Subscription Channel={resource: saved.for(key)}
      Received={staticCommand: (line) => heard.push(line)} Reconnected={command: catchUp()} />
    <h1>Desk</h1>
    <p>The fields are below the banner for failures.</p>
    <dot:TextBox id="text" Text={value: text} />
    <dot:TextBox id="draft" Text={value: draft} />
    <dot:Button id="save" Text="Save" Click={command: save()} />
    <dot:Button id="write" Text="Write" Click={staticCommand: writer.write(key, text)} />
    <dot:FileUpload id="upload" UploadedFiles={value: upload} />
    <dot:Button id="shout" Text="Shout" Click={command: shout()} />
    <p id="lines">{{value: lines.join(" ")}}</p>
    <p id="heard">{{value: heard.join(" ")}}</p>
    <p id="caught-up">{{value: caughtUpTo}}</p>`,
  'views/large.dothtml': `@viewModel Large
    <p>{{value: text}}</p>`,
  journal: '',
})

/** An app whose commands note each run in a file that all its processes share. */
export class Desk extends App {
  constructor(options = {}) {
    super(sources(options))
  }

  /** `{ text, pid }` of each run on the pages with this key. */
  runs(key) {
    const lines = readFileSync(join(this.root, 'journal'), 'utf8').split('\n').slice(0, -1)
    return lines.map((line) => JSON.parse(line)).filter((run) => run.key === key)
  }

  written(key) {
    return this.runs(key).map(({ text }) => text)
  }

  /** A command that writes this text stops after its write, until `release`. */
  hold(text) {
    const file = join(this.root, `hold ${text}`)
    writeFileSync(file, '')
    return {
      /** Gives the id of the process that runs it. */
      reached: async (key) => {
        await expect.poll(() => this.written(key)).toContain(text)
        return this.runs(key).find((run) => run.text === text).pid
      },
      release: () => existsSync(file) && rmSync(file),
    }
  }
}

export function useDesk(options) {
  const desk = new Desk(options)
  beforeAll(() => desk.build())
  afterAll(() => desk.remove())
  return desk
}

/** Two processes of a built app, and a proxy in front. `env` is asked when they start. */
export function usePair(desk, env = () => ({})) {
  const nodes = [desk.twin(), desk.twin()]
  const proxy = new RoundRobinProxy()
  const start = (node) => node.serve('start', env())
  beforeAll(async () => {
    await Promise.all(nodes.map(start))
    await proxy.listen(nodes.map(({ url }) => url))
  })
  afterAll(() => Promise.all([proxy.close(), ...nodes.map((node) => node.stop())]))
  return { nodes, proxy, start, nodeOf: (pid) => nodes.find((node) => node.pid === pid) }
}

/** Opens the page with this key in the browser, and waits until it listens. */
export async function openDesk(open, url, key) {
  let socket
  const page = await open(`${url}/?key=${key}`, { before: (tab) => (socket = watchSocket(tab)) })
  await socket.count().toBe(1)
  return Object.assign(page, {
    socket,
    async submit(text, button = '#save') {
      await page.fill('#text', text)
      await page.click(button)
    },
    async save(text) {
      await page.submit(text)
      await page.text('#lines').toMatch(new RegExp(`${text}$`))
    },
    /** Uploads the text, and gives what the file that comes back holds. */
    async shout(text) {
      const file = { name: 'note.txt', mimeType: 'text/plain', buffer: Buffer.from(text) }
      await page.setInputFiles('#upload input', file)
      const [download] = await Promise.all([page.waitForEvent('download'), page.click('#shout')])
      return readFileSync(await download.path(), 'utf8')
    },
  })
}

/** Saves through a `Session` or a `Socket`, with the whole state. */
export const save = (sender, text) =>
  sender.command('save()', { state: { ...(sender.session ?? sender).state, text } })
