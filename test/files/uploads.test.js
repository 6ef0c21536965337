import { mkdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { afterEach, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { Session } from '../support/session.js'
import { MEGABYTE, storedIn, UPLOAD_PAGES } from './app.js'

const app = useApp({
  ...UPLOAD_PAGES,
  'dotwire.config.ts': `
    import { Readable } from 'node:stream'
    import { buffer } from 'node:stream/consumers'
    import { defineApp, IFileStore, IRequestTracer, type RequestContext } from 'dotwire'
    class MemoryStore implements IFileStore {
      private files = new Map<string, { data: Buffer; modified: Date }>()
      async write(key: string, content: AsyncIterable<Uint8Array>) {
        const data = await buffer(content)
        if (data.includes('unlucky')) throw new Error('The store is full.')
        this.files.set(key, { data, modified: new Date() })
      }
      async read(key: string) { const file = this.files.get(key); return file && Readable.from([file.data]) }
      async delete(key: string) { this.files.delete(key) }
      async list(prefix: string) {
        return [...this.files].filter(([key]) => key.startsWith(prefix))
          .map(([key, { data, modified }]) => ({ key, bytes: data.length, modified }))
      }
    }
    class Tracer implements IRequestTracer {
      private events: string[] = []
      traceEvent(name: string, { request }: RequestContext) {
        Object.assign(request, { user: request.get('x-user') && { id: request.get('x-user') } })
        this.events.push(name)
      }
      endRequest({ requestType }: RequestContext, error?: unknown) {
        if (requestType === 'Upload') console.log('upload:', this.events.join(), error ? 'failed' : 'ok')
      }
    }
    export default defineApp({
      limits: {
        uploadBytes: 3 * 2 ** 20,
        totalUploadBytes: Number(process.env['TOTAL'] ?? 2 ** 30),
        uploadSeconds: Number(process.env['SECONDS_KEPT'] ?? 3600),
      },
      services(services) {
        services.addScoped(IRequestTracer, Tracer)
        if (process.env['IN_MEMORY']) services.addSingleton(IFileStore, MemoryStore)
      },
    })`,
})
const folder = join(app.root, 'data/files')
afterEach(() => rmSync(folder, { recursive: true, force: true }))

const grantsOf = ({ html }) => html.match(/eyJ[\w-]+\.[\w-]{27}/g) ?? []

/** On the first page, `grant` allows text and images of 1 MB, and `single` any one file. */
async function visit(path = '', headers) {
  const session = await Session.open(new URL(path, app.url).href, headers)
  const [grant, single] = grantsOf(session)
  return Object.assign(session, { grant, single })
}

const start = (name, type = 'text/plain') =>
  `--b\r\nContent-Disposition: form-data; name="file"; ${name.includes('=') ? name : `filename="${name}"`}\r\nContent-Type: ${type}\r\n\r\n`
const part = (name, content = 'x', type) => `${start(name, type)}${content}\r\n`
const END = '--b--\r\n'

/** An upload that is left open for the test to write to. */
function begin(session, headers = {}) {
  const sending = request(session.url, {
    method: 'POST',
    agent: false,
    headers: {
      connection: 'keep-alive',
      'content-type': 'multipart/form-data; boundary=b',
      'x-dotwire-token': session.token,
      'x-dotwire-upload': session.grant,
      ...session.headers,
      ...headers,
    },
  })
  sending.on('error', () => {})
  sending.answer = new Promise((resolve) => sending.on('response', resolve)).then(
    async (response) => {
      const answer = { status: response.statusCode, ...(await json(response)) }
      sending.destroy()
      return answer
    },
  )
  return sending
}

const upload = (session, body, headers) => begin(session, headers).end(body).answer
const uploadOne = async (session, ...file) => (await upload(session, part(...file) + END)).result[0]

async function inspect(session, fileId, command = 'inspect()') {
  await session.command(command, { state: { ...session.state, fileId, log: [] } })
  return session.state.log[0]
}

const bytesOnDisk = () =>
  storedIn(app).reduce((sum, key) => sum + statSync(join(folder, key)).size, 0)

test('an upload needs the grant of a control that this visitor was shown on this page', async () => {
  const mine = await visit()
  const admin = await visit('admin?admin=1', mine.headers)
  const hidden = await visit('admin', mine.headers)
  expect(grantsOf(admin)).toHaveLength(1)
  expect(grantsOf(hidden)).toEqual([])

  const looser = `${mine.single.split('.')[0]}.${mine.grant.split('.')[1]}`
  for (const [session, headers, error] of [
    [mine, { 'x-dotwire-upload': '' }, 'not_shown'],
    [mine, { 'x-dotwire-upload': looser }, 'not_shown'],
    [mine, { 'x-dotwire-upload': (await visit()).grant }, 'not_shown'],
    [mine, { 'x-user': 'other' }, 'not_shown'],
    [hidden, { 'x-dotwire-upload': admin.grant }, 'not_shown'],
    [mine, { 'x-dotwire-token': 'old' }, 'stale_token'],
    [mine, { 'sec-fetch-site': 'cross-site' }, 'cross_origin'],
  ]) {
    // The answer comes although the body never ends.
    const sending = begin(session, headers)
    sending.write(part('a.txt'))
    expect(await sending.answer).toMatchObject({ status: 403, error })
  }
  expect(storedIn(app)).toEqual([])
  expect(await uploadOne(admin, 'a.txt')).toMatchObject({ fileName: 'a.txt' })
  await expect.poll(() => app.output).toContain('upload: BeginRequest,FilesUploaded ok')
  expect(app.output).toContain('upload: BeginRequest failed')
})

test('size is enforced while the file streams, to the byte', async () => {
  const session = await visit()
  const sending = begin(session)
  sending.write(part('first.txt') + start('big.txt') + 'x'.repeat(MEGABYTE / 2))
  await expect.poll(bytesOnDisk).toBeGreaterThan(MEGABYTE / 2)
  sending.write('x'.repeat(MEGABYTE / 2 + 1))
  expect(await sending.answer).toMatchObject({
    status: 413,
    message: 'big.txt is larger than 1 MB.',
  })
  expect(storedIn(app)).toEqual([])

  const { fileSize } = await uploadOne(session, 'full.txt', 'x'.repeat(MEGABYTE))
  expect(fileSize).toEqual({ bytes: MEGABYTE, formattedText: '1 MB' })
  expect((await uploadOne(session, 'empty.txt', '')).fileSize.formattedText).toBe('0 B')
})

test('an aborted upload leaves nothing, not even its finished files', async () => {
  const sending = begin(await visit())
  sending.write(part('first.txt') + start('second.txt') + 'half')
  await expect.poll(() => storedIn(app)).toHaveLength(3)
  sending.destroy()
  await expect.poll(() => storedIn(app)).toEqual([])
  expect(app.output).not.toContain('"level":"error"')
})

test('a refused or broken upload says why and leaves nothing', async () => {
  const session = await visit()
  for (const [body, reason, headers] of [
    [part('a.txt') + part('page.html', 'x', 'image/png') + END, 'page.html is not of an allowed'],
    [part('png') + END, 'png is not of an allowed type'],
    [part('a.txt') + part('b.txt') + END, 'Only one file', { 'x-dotwire-upload': session.single }],
    [part('a.txt') + start('b.txt') + 'cut off', 'Unexpected end of form'],
    [part('a.txt') + '--b\r\n: broken\r\n\r\nx\r\n' + END, 'Malformed part header'],
    [END, 'has no file'],
    ['a=b', 'not multipart', { 'content-type': 'application/x-www-form-urlencoded' }],
    ['x', 'Boundary not found', { 'content-type': 'multipart/form-data' }],
  ]) {
    const answer = await upload(session, body, headers)
    expect(answer).toMatchObject({ status: 400, message: expect.stringContaining(reason) })
    expect(storedIn(app)).toEqual([])
  }
})

test('a stated name or type is not trusted, and never reaches the disk', async () => {
  const session = await visit()
  for (const [stated, name] of [
    ['../../secret.txt', 'secret.txt'],
    [`filename*=UTF-8''C%3A%5Cdir%5Ca%0D%0A%00%E2%80%AEb.txt`, 'ab.txt'],
    ['n'.repeat(999) + '.TXT', 'n'.repeat(251) + '.TXT'],
  ]) {
    const { fileId, fileName } = await uploadOne(session, stated, 'abc', 'text/html')
    expect(fileName).toBe(name)
    expect(await inspect(session, fileId)).toBe(`${name}|text/plain|3`)
  }
  expect(storedIn(app)).toEqual(
    Array(6).fill(expect.stringMatching(/^upload\.[\da-f]{32}\.[\da-f-]{36}(\.json)?$/)),
  )
})

test('only its owner reads or deletes a file, on any page and after a restart', async () => {
  const mine = await visit()
  const { fileId } = await uploadOne(mine, 'a.png')
  for (const other of [await visit(), await visit('', { ...mine.headers, 'x-user': 'other' })]) {
    expect(await inspect(other, fileId)).toBe('none')
    await inspect(other, fileId, 'remove()')
  }
  for (const id of ['', '../secret', `${fileId}.json`, `${fileId}/../../secret`]) {
    expect(await inspect(mine, id)).toBe('none')
    await inspect(mine, id, 'remove()')
  }
  await app.serve()
  expect(await inspect(await visit('admin', mine.headers), fileId)).toBe('a.png|image/png|1')
  await inspect(mine, fileId, 'remove()')
  expect(storedIn(app)).toEqual([])
})

test("a visitor's uploads are bounded together, simultaneous ones too", async () => {
  const session = await visit()
  session.grant = session.single
  const megabytes = (count) => 'x'.repeat(count * MEGABYTE)
  const { fileId } = await uploadOne(session, 'a.bin', megabytes(1))
  const slow = begin(session)
  slow.write(start('b.bin') + megabytes(1.5))
  await expect.poll(bytesOnDisk).toBeGreaterThan(2.5 * MEGABYTE)
  expect(await upload(session, part('c.bin', megabytes(1)) + END)).toMatchObject({
    status: 413,
    message: 'You can have at most 3 MB of uploads waiting to be saved.',
  })
  expect(await slow.end(`${megabytes(0.5)}\r\n${END}`).answer).toMatchObject({ status: 200 })
  expect(storedIn(app)).toHaveLength(4)

  expect(await uploadOne(await visit(), 'theirs.txt')).toMatchObject({ fileName: 'theirs.txt' })
  await inspect(session, fileId, 'remove()')
  expect(await uploadOne(session, 'c.bin', megabytes(1))).toMatchObject({ fileName: 'c.bin' })
})

test('so is their number', async () => {
  const answer = await upload(await visit(), part('a.txt', '').repeat(1005) + END)
  expect(answer.message).toBe('You can have at most 1000 files waiting to be saved.')
  expect(storedIn(app)).toEqual([])
})

test('new cookies do not get around the total, which counts files from before a restart', async () => {
  const first = await visit()
  const { fileId } = await uploadOne(first, 'a.txt', 'x'.repeat(MEGABYTE))
  await app.serve('start', { TOTAL: `${1.5 * MEGABYTE}` })
  const body = part('b.txt', 'x'.repeat(MEGABYTE)) + END
  expect((await upload(await visit(), body)).message).toMatch(
    /^The server has no room for uploads\. Try again later\.$/,
  )
  await inspect(first, fileId, 'remove()')
  expect((await upload(await visit(), body)).status).toBe(200)
})

test('leftovers are deleted at the start, and files once they expire', async () => {
  mkdirSync(folder, { recursive: true })
  for (const key of ['upload.a.b', 'download.a.b']) {
    writeFileSync(join(folder, key), 'half')
    utimesSync(join(folder, key), 1, 1)
  }
  await app.serve()
  await expect.poll(() => storedIn(app)).toEqual([])

  await app.serve('start', { SECONDS_KEPT: '1' })
  const session = await visit()
  const { fileId } = await uploadOne(session, 'a.txt')
  await expect.poll(() => storedIn(app)).toEqual([])
  expect(await inspect(session, fileId)).toBe('none')
})

test('an app can bring its own store, whose failure is an error of the server', async () => {
  await app.serve('start', { IN_MEMORY: '1' })
  const session = await visit()
  const { fileId } = await uploadOne(session, 'a.txt', 'abcd')
  expect(await inspect(session, fileId)).toBe('a.txt|text/plain|4')
  expect(storedIn(app)).toEqual([])
  expect((await upload(session, part('b.txt', 'unlucky') + END)).status).toBe(500)
  await expect.poll(() => app.output).toContain('The store is full.')
})
