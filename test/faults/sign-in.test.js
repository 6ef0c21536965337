import { once } from 'node:events'
import { get } from 'node:http'
import { expect, test } from 'vitest'
import { button, staticButton, useJournalApp, view } from '../server/helpers.js'
import { useBrowser } from '../support/browser.js'

const app = useJournalApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({
      signInUrl: '~/sign-in',
      middleware: [(request, response, next) => {
        const session = request.path === '/sign-in' ? undefined : request.get('x-session')
        if (session === 'redirects') return response.redirect('/sign-in')
        if (session === 'renders') return response.send('<form>Sign in</form>')
        if (session === 'valid') request.user = { id: 'ada' }
        next()
      }],
    })`,
  'app/form.ts': `
    import { AllowStaticCommand, Authorize } from 'dotwire'
    import { note } from './journal.js'
    @Authorize() export class Form {
      name = ''
      save() { note('ran') }
      @AllowStaticCommand() static check() { note('ran') }
    }`,
  'views/form.dothtml': view(
    'Form',
    '@route {name}',
    '<dot:TextBox Text="{value: name}" />',
    `<p id="command">${button('save()')}</p><p id="call">${staticButton('Form.check()')}</p>`,
  ),
  'views/sign-in.dothtml': view('object', '<h1>Sign in</h1>'),
})
const open = useBrowser()

async function submitAfterExpiry(session, kind) {
  const page = await open(`${app.url}/form?tab=2`, { extraHTTPHeaders: { 'x-session': 'valid' } })
  await page.fill('[type=text]', 'Ada')
  await page.context().setExtraHTTPHeaders({ 'x-session': session })
  await page.click(`#${kind} input`)
  return page
}

test.each([
  ['the guard', 'call', 'expired', '/sign-in?returnUrl=%2Fform%3Ftab%3D2'],
  ['a redirect by the middleware', 'command', 'redirects', '/sign-in'],
])('once a session has ended, %s leads a %s to sign in', async (_, kind, session, path) => {
  const page = await submitAfterExpiry(session, kind)
  await page.waitForURL(app.url + path)
  await page.text('h1').toBe('Sign in')
  expect(await app.journal()).toEqual([])
})

test('a sign-in form in place of an answer is a failure in words, and the input stays', async () => {
  const page = await submitAfterExpiry('renders', 'command')
  await page.text('[role=alert]').toMatch(/^The /)
  await page.text('[role=alert]').not.toMatch(/JSON|token|<form/)
  await page.value('[type=text]').toBe('Ada')
})

test.each([
  ['/form', '/sign-in?returnUrl=%2Fform'],
  ['/\\other.test', '/sign-in'],
  ['http://other.test/form', '/sign-in'],
])('the way back from %s is local or left out', async (path, location) => {
  // The path is only the text of the request line. The connection is to the app.
  const [response] = await once(get(app.url, { path }), 'response')
  expect(response.resume().headers.location).toBe(location)
})
