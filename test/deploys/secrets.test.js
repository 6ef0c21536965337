import { once } from 'node:events'
import { createServer, request as forward } from 'node:http'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { App } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { answered, box, BUSY, button } from './helpers.js'

/** One page with everything that is signed, or that belongs to a browser. */
const app = new App({
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
    export default defineApp({
      chooseCulture: (context) => (context.request.method === 'GET' ? 'de-DE' : 'en-US'),
    })`,
  'app/page.ts': `
    import {
      AllowStaticCommand, Channel, GridViewDataSet, IUploadedFileStorage, Protect, ProtectMode, ReadOnly,
      UploadedFilesCollection, ViewModelBase, Visible,
    } from 'dotwire'
    export class Employee { id = 1; @ReadOnly() badge = 'B'; @Visible({ roles: ['hr'] }) salary = 9 }
    export const news = new Channel<string>('news')
    export class Listener { text = ''; heard = ''; send() { news.publish(this.text) } }
    export class Tools { @AllowStaticCommand() static echo(text: string) { return 'echo ' + text } }
    export class Everything extends ViewModelBase {
      @Protect(ProtectMode.SignData) price = 5
      @Protect(ProtectMode.EncryptData) code = 'C'
      employee = new Employee()
      rows = new GridViewDataSet<{ id: number }>({ pageSize: 5000, sortExpression: 'id' })
      upload = new UploadedFilesCollection()
      name = ''
      log = ''
      constructor(private storage: IUploadedFileStorage) { super() }
      get isAllowed() { return true }
      get choices() { return [{ id: 1 }, { id: 2 }] }
      async save() {
        const texts = this.upload.files.map(async ({ fileId }) => (await this.storage.getFile(fileId))!.buffer())
        const files = (await Promise.all(texts)).join('')
        this.log = [this.name, this.price, this.code, this.employee.salary, this.context.culture, files].join()
      }
      pick(id: number) { this.log = 'picked ' + id + ' ' + this.name }
      download() { this.context.returnFile(this.name, 'name.txt', 'text/plain') }
    }`,
  'views/index.dothtml': `@viewModel Everything
    ${box('name')} ${button('save')} ${button('download')} <output>{{value: log}}</output>
    <p IncludeInPage="{resource: isAllowed}">
      <dot:Button id="echo" Text="Echo" Click="{staticCommand: log = Tools.echo(name)}" />
    </p>
    <dot:Repeater DataSource="{resource: choices}">
      <dot:Button class="pick" Text="Pick" Click="{command: _root.pick(id)}" />
      <i class="part" PostBack.Update="true">{{resource: _root.name}}</i>
    </dot:Repeater>
    <dot:FileUpload UploadedFiles="{value: upload}" AllowMultipleFiles="true" />
    <b>{{value: upload.files.length}}</b> ${BUSY}`,
  'views/listener.dothtml': `@viewModel Listener
    <dot:Subscription Channel="{resource: news}" Received="{staticCommand: (text) => heard = text}"
      Reconnected="{staticCommand: heard = 'back'}" />
    ${box('text')} ${button('send')} <output>{{value: heard}}</output>`,
})

/** Each stage of a rotation is a process of its own, and the proxy moves a page between them. */
const STAGES = ['old', 'old,new', 'new,old', 'new']
const nodes = Object.fromEntries(STAGES.map((secrets) => [secrets, new App({})]))
let route
const proxy = createServer((request, response) => {
  const { method, headers } = request
  const onward = forward(nodes[route(request)].url + request.url, { method, headers }, (answer) =>
    answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
  )
  request.pipe(onward)
})
const open = useBrowser()

beforeAll(async () => {
  await app.build()
  for (const [secrets, node] of Object.entries(nodes)) {
    await node.remove()
    node.root = app.root
    await node.serve('start', { DOTWIRE_SECRET: secrets })
  }
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
})

afterAll(async () => {
  proxy.close()
  for (const node of Object.values(nodes)) await node.stop()
  await app.remove()
})

function openOn(secrets) {
  route = () => secrets
  return open(`http://127.0.0.1:${proxy.address().port}/`)
}

test.each([
  ['old', ['old,new', 'old', 'new,old', 'old,new', 'new,old']],
  ['new,old', ['old,new', 'new,old', 'new']],
])('a page from a node with %s works on each of %j', async (first, others) => {
  const page = await openOn(first)
  let previous = first
  for (const [index, secrets] of others.entries()) {
    // A file is fetched from another node than the one that returned it.
    route = ({ method }) => (method === 'GET' ? previous : secrets)
    await page.fill('#name', secrets)
    const file = { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('x') }
    await page.setInputFiles('[type=file]', file)
    await page.text('b').toBe(`${index + 1}`)

    await page.click('#save')
    await page.text('output').toBe(`${secrets},5,C,9,de-DE,${'x'.repeat(index + 1)}`)
    await page.texts('.part').toEqual([secrets, secrets])
    await page.click('#echo')
    await page.text('output').toBe(`echo ${secrets}`)
    await page.locator('.pick').last().click()
    await page.text('output').toBe(`picked 2 ${secrets}`)

    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')])
    expect(`${await (await download.createReadStream()).toArray()}`).toBe(secrets)
    previous = secrets
  }
})

test('a subscription is granted again at each stage', async () => {
  await app.serve('start', { DOTWIRE_SECRET: 'old' })
  const page = await open(`${app.url}/listener`)
  for (const secrets of ['old', 'old,new', 'new,old']) {
    if (secrets !== 'old') {
      await app.serve('start', { DOTWIRE_SECRET: secrets })
      // Getting the focus cuts the wait between attempts short.
      const hurry = () =>
        dispatchEvent(new Event('focus')) && document.querySelector('output').textContent
      await expect.poll(() => page.evaluate(hurry), { interval: 200 }).toBe('back')
    }
    await page.fill('#text', secrets)
    await page.click('#send')
    await page.text('output').toBe(secrets)
  }
  // Chromium logs each attempt to connect while the server is away.
  const others = page.problems.splice(0).filter((problem) => !problem.startsWith('WebSocket'))
  expect(others).toEqual([])
})

test('a page whose secret is no longer listed runs nothing, and is offered a reload', async () => {
  const page = await openOn('old')
  route = () => 'new'
  await page.fill('#name', 'Ada')
  for (const id of ['#echo', '#save']) {
    await answered(page, () => page.click(id))
    await page.text('[role=alert] button').toBe('Reload')
  }
  await page.expectFailedRequests(3)
  await page.text('output').toBe('')

  await page.getByText('Reload', { exact: true }).click()
  await page.locator('[role=alert] li', { hasText: 'Ada' }).waitFor()
})
