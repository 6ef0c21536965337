import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'
import { storedIn } from './app.js'

const app = useApp({
  'dotwire.config.ts': `
    import { defineApp, IRequestTracer, type RequestContext } from 'dotwire'
    import { Manual } from './app/vault.js'
    class SignIn implements IRequestTracer {
      traceEvent(_: string, { request }: RequestContext) {
        const role = request.get('x-role')
        Object.assign(request, { user: role && { id: 1, roles: [role] } })
      }
      endRequest() {}
    }
    export default defineApp({
      signInUrl: '~/sign-in',
      services(services) { services.addSingleton(IRequestTracer, SignIn) },
      routes(routes) { routes.addPresenter('manual', 'manual', Manual) },
    })`,
  'app/vault.ts': `
    import { Authorize, UploadedFilesCollection, ViewModelBase, type IPresenter, type RequestContext } from 'dotwire'
    @Authorize({ roles: 'clerk' })
    export class Vault extends ViewModelBase {
      upload = new UploadedFilesCollection()
      export() { this.context.returnFile('secret', 'a.txt', 'text/plain') }
    }
    export class Manual implements IPresenter {
      processRequest(context: RequestContext) { context.returnFile('read me', 'manual.txt', 'text/plain') }
    }`,
  'views/index.dothtml': `@viewModel Vault
    <dot:FileUpload UploadedFiles="{value: upload}" />
    <dot:Button Text="Export" Click="{command: export()}" />`,
  'views/sign-in.dothtml': '@viewModel object\n<h1>Sign in</h1>',
})
const open = useBrowser()

test("a page's guard covers its uploads, whatever grant the page still holds", async () => {
  const page = await open(app.url)
  await page.setExtraHTTPHeaders({ 'x-role': 'clerk' })
  await page.goto(app.url)
  const choose = () =>
    page.setInputFiles('[type=file]', {
      name: 'a.txt',
      mimeType: 'text/plain',
      buffer: Buffer.from('a'),
    })

  await page.setExtraHTTPHeaders({ 'x-role': 'guest' })
  await choose()
  await page.text('[role=status]').toBe('Upload failed. You are not allowed to do this.')
  await page.expectFailedRequests()

  await page.setExtraHTTPHeaders({})
  await choose()
  await page.waitForURL(/sign-in\?returnUrl=/)
  expect(storedIn(app)).toEqual([])
})

test('and its downloads', async () => {
  const session = await Session.open(app.url, { 'x-role': 'clerk' })
  const [{ query }] = (await session.command('export()')).downloads
  const getAs = (role) =>
    fetch(new URL(query, app.url), { headers: { ...session.headers, 'x-role': role } })
  expect((await getAs('guest')).status).toBe(403)
  expect(await (await getAs('clerk')).text()).toBe('secret')
})

test.each(['GET', 'POST'])('a presenter answers a %s with the file itself', async (method) => {
  const response = await fetch(new URL('manual', app.url), { method })
  expect(response.headers.get('content-disposition')).toContain('filename="manual.txt"')
  expect(await response.text()).toBe('read me')
})
