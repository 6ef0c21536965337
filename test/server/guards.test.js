import { describe, expect, onTestFinished, test } from 'vitest'
import { UPLOAD_HEADER } from '../../dist/common/files.js'
import { Authorize, NotAuthorized } from '../../dist/index.js'
import { App } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { button, staticButton, useJournalApp, view } from './helpers.js'

const as = (user) => ({ 'x-user': user && JSON.stringify(user) })
const NOBODY = as(null)
const ADMIN = as({ id: 1, name: 'First', roles: ['admin'], claims: { plan: ['pro'] }, paid: true })
/** The same person, once the role has been taken away. */
const DEMOTED = as({ id: 1, name: 'First', roles: 'administrator', paid: false })

/** The ways in which a command can name a method that is for admins. */
const GUARDED = [
  'own()',
  'inherited()',
  'overridden()',
  'arrow()',
  'slow()',
  'reopened()',
  'store.wipe()',
  'vault.open()',
  'Tools.reset()',
  'items.forEach(item => _root.own())',
  'items.forEach(_root.arrow)',
  'loose.own()',
  'viaControl()',
  'Inner()',
]
const IN_CONTROLS = ['viaControl()', 'Inner()']
const GUARDED_STATIC = ['store.wipe(1)', 'vault.open(1)', 'Tools.reset(1)']

const app = useJournalApp({
  'dotwire.config.ts': `
    import { Authorize, defineApp } from 'dotwire'
    import { IStore, Report, Store } from './app/pages.js'
    export default defineApp({
      signInUrl: '~/sign-in',
      filters: [Authorize()],
      middleware: [
        (request, _response, next) => {
          const text = request.path === '/journal' ? '{}' : request.get('x-user')
          if (text) request.user = text === '"later"' ? (Promise.resolve() as never) : JSON.parse(text)
          next()
        },
      ],
      services: (services) => void services.addScoped(IStore, Store),
      routes: (routes) => routes.addPresenter('Report', 'report', Report),
    })`,
  'app/pages.ts': `
    import { AllowStaticCommand, Authorize, NotAuthorized, ViewModelBase, type RequestContext } from 'dotwire'
    import { note } from './journal.js'
    const Admin = () => Authorize({ roles: 'owner, admin' })

    export interface IStore extends Callable {}
    export const IStore = Symbol('IStore')
    export class Store implements IStore { @Admin() wipe() { note('ran') } }
    export abstract class Callable { @AllowStaticCommand() wipe(_n?: number) {} }
    @Admin() export class Vault {
      @AllowStaticCommand() open(_n?: number) { note('ran') }
      @AllowStaticCommand() @NotAuthorized() peek() { note('ran') }
    }
    export class Tools { @AllowStaticCommand() @Admin() static reset(_n?: number) { note('ran') } }
    export class Service { constructor() { note('service') } @AllowStaticCommand() ping() {} }
    export class Panel { @Admin() inner() { note('ran') } }

    class Base {
      @Admin() inherited() { note('ran') }
      @Admin() overridden() {}
      @NotAuthorized() reopened() {}
      @Admin() freed() {}
    }
    @NotAuthorized() export class Methods extends Base {
      items = [1]
      get loose(): any { return this }
      @Admin() own() { note('ran') }
      @Admin() viaControl() { note('ran') }
      @Admin() arrow = () => note('ran')
      override overridden() { note('ran') }
      @Admin() override reopened() { note('ran') }
      @NotAuthorized() override freed() { note('ran') }
      @Authorize({ policy: async ({ user }) => user?.roles?.[0] === 'admin' }) slow() { note('ran') }
      @Authorize({ policy: () => { throw new Error('The rights are out of reach.') } }) throwing() { note('ran') }
      @Authorize({ policy: () => 'yes' as never }) vague() { note('ran') }
    }

    @Admin() class AdminBase extends ViewModelBase { constructor() { super(); note('viewmodel') } }
    export class AdminPage extends AdminBase { save() { note('ran') } @NotAuthorized() free() { note('ran') } }
    @NotAuthorized() export class Open extends AdminBase { note(text: string) { note(text) } roles = () => ['admin'] }
    export class BelowOpen extends Open {}
    @NotAuthorized() export class Parent { child = new AdminPage() }
    @Admin() export class Report { processRequest({ response }: RequestContext) { response.end('report') } }`,
  'views/controls/Box.dotcontrol': [
    '@viewModel object\n@baseType Panel\n@property Command Click',
    button('_control.Click()'),
    button('_control.Inner()'),
  ].join('\n'),
  'views/methods.dothtml': view(
    'Methods',
    '@service store = IStore\n@service vault = Vault',
    ...GUARDED.filter((text) => !IN_CONTROLS.includes(text)).map((text) => button(text)),
    '<cc:Box Click={command: viaControl()} />',
    ...['freed()', 'throwing()', 'vague()', 'items.map(item => _root.slow())'].map((text) =>
      button(text),
    ),
    ...[...GUARDED_STATIC, 'vault.peek()'].map(staticButton),
  ),
  'views/admin.dothtml': view(
    'AdminPage',
    '@service service = Service',
    button('save()', 'id="save"'),
    button('free()'),
    staticButton('service.ping()'),
  ),
  'views/plain.dothtml': view('object', '<p></p>'),
  'views/below-open.dothtml': view('BelowOpen', '<p></p>'),
  'views/parent.dothtml': view('Parent', '<p></p>'),
  'views/sign-in.dothtml': view('Open', '<p>Sign in</p>'),
  'views/branches.dothtml': view(
    'Open',
    '@service service = Service',
    '<dot:AuthenticatedView><AuthenticatedTemplate>[in]</AuthenticatedTemplate><NotAuthenticatedTemplate>[out]</NotAuthenticatedTemplate></dot:AuthenticatedView>',
    `<dot:RoleView Roles="owner, admin"><IsMemberTemplate>[admin]${button("note('a')")}${staticButton('service.ping()')}</IsMemberTemplate><IsNotMemberTemplate>[user]</IsNotMemberTemplate></dot:RoleView>`,
    `<dot:RoleView Roles="other">[other]${button("note('a')")}</dot:RoleView>`,
    '<dot:RoleView Roles={resource: roles()} HideForAnonymousUsers="false"><IsNotMemberTemplate>[no admin]</IsNotMemberTemplate></dot:RoleView>',
    '<dot:ClaimView Claim="plan" Values="pro,max"><HasClaimTemplate>[pro]</HasClaimTemplate><HasNotClaimTemplate>[free]</HasNotClaimTemplate></dot:ClaimView>',
    `<dot:ClaimView Claim="paid">[paid]${button("note('b')")}</dot:ClaimView>`,
    '<dot:EnvironmentView Environments="development"><IsEnvironmentTemplate>[dev]</IsEnvironmentTemplate><IsNotEnvironmentTemplate>[live]</IsNotEnvironmentTemplate></dot:EnvironmentView>',
    '<dot:EnvironmentView Environments="Staging, production" RenderWrapperTag="true" WrapperTagName="aside" class="x">on</dot:EnvironmentView>',
    `<p IncludeInPage={resource: _user.IsInRole("admin") && _user.HasClaim("plan", "pro")}>[{{resource: _user.FindFirst("plan").Value}} {{resource: _user.name}}]${button("note('c')")}</p>`,
    '<p IncludeInPage={resource: _user.Identity.IsAuthenticated}>[{{resource: _user.Identity.Name}}]</p>',
    '<p IncludeInPage={resource: _user == null}>[nobody]</p>',
  ),
})
const open = useBrowser()

const get = (path, headers) => app.get(path, { headers: headers['x-user'] ? headers : {} })
const FORBIDDEN = { status: 403, error: 'forbidden' }

describe('a guard on a page', () => {
  test.each([
    ['/admin', 302, 403, 200],
    ['/report', 302, 403, 200],
    ['/below-open', 302, 403, 200],
    ['/parent', 302, 403, 200],
    ['/plain', 302, 200, 200],
    ['/sign-in', 200, 200, 200],
  ])('%s answers a stranger %i, a user %i and an admin %i', async (path, ...expected) => {
    const answers = await Promise.all([NOBODY, DEMOTED, ADMIN].map((user) => get(path, user)))
    expect(answers.map(({ status }) => status)).toEqual(expected)
  })

  test('sends a stranger to sign in, with the way back', async () => {
    const response = await get('/admin?tab=a&b', NOBODY)
    expect(response.headers.get('location')).toBe('/sign-in?returnUrl=%2Fadmin%3Ftab%3Da%26b')
  })

  test('covers commands, static commands and uploads, and builds nothing for them', async () => {
    const page = await app.open('/admin', ADMIN)
    await app.takeJournal()
    const signIn = { status: 200, redirect: '/sign-in?returnUrl=%2Fadmin' }
    for (const [user, expected] of [
      [NOBODY, signIn],
      [DEMOTED, FORBIDDEN],
    ]) {
      page.headers = { ...page.headers, ...user }
      expect(await page.command('save()')).toMatchObject(expected)
      expect(await page.command('free()')).toMatchObject(expected)
      expect(await page.call('service.ping()', [])).toMatchObject(expected)
      expect(await page.post('', { [UPLOAD_HEADER]: 'any' })).toMatchObject(expected)
    }
    expect(await app.journal()).toEqual([])
    await page.command('save()', {}, ADMIN)
    expect(await app.journal()).toEqual(['viewmodel', 'ran'])
  })

  test('leads the browser to sign in when a session ends under an open page', async () => {
    const page = await open(`${app.url}/admin`, { extraHTTPHeaders: ADMIN })
    await page.context().setExtraHTTPHeaders({})
    await page.click('#save')
    await page.waitForURL('**/sign-in?returnUrl=%2Fadmin')
    await page.text('p').toBe('Sign in')
  })

  test.each([
    ['"later"', 500],
    ['{broken', 500],
    ['false', 302],
  ])('admits no one when the middleware makes %s of the user', async (text, status) => {
    const response = await get('/plain', { 'x-user': text })
    expect(response.status).toBe(status)
    expect(await response.text()).not.toContain('SyntaxError')
  })
})

describe('a guard on a method', () => {
  const spelling = (text) =>
    ({ 'viaControl()': '_control.Click()', 'Inner()': '_control.Inner()' })[text] ?? text
  const run = async (text, user) => {
    const page = await app.open('/methods', user['x-user'] ? user : {})
    return text.endsWith('(1)') ? page.call(text, [1]) : page.command(spelling(text))
  }

  test.each([...GUARDED, ...GUARDED_STATIC])('covers %s', async (text) => {
    expect(await run(text, NOBODY)).toMatchObject({ redirect: '/sign-in?returnUrl=%2Fmethods' })
    expect(await run(text, DEMOTED)).toMatchObject(FORBIDDEN)
    expect(await app.journal()).toEqual([])
    expect((await run(text, ADMIN)).status).toBe(200)
    expect(await app.journal()).toEqual(['ran'])
  })

  test('is lifted by @NotAuthorized', async () => {
    const page = await app.open('/methods')
    await page.command('freed()')
    await page.call('vault.peek()', [])
    expect(await app.journal()).toEqual(['ran', 'ran'])
  })

  test.each([
    ['throwing()', 500],
    ['vague()', 403],
    ['items.map(item => _root.slow())', 500],
  ])('fails closed for %s', async (text, status) => {
    expect((await run(text, ADMIN)).status).toBe(status)
    expect(await app.journal()).toEqual([])
  })
})

describe('a misconfigured guard', () => {
  test.each([
    [{ roles: [] }, /name none/],
    [{ roles: undefined }, /name none/],
    [{ role: 'admin' }, /not role/],
    [{ policy: 'paid' }, /has to be a function/],
    ['admin', /Write @Authorize/],
    [class {}, /Write @Authorize/],
  ])('%o is an error', (options, message) => expect(() => Authorize(options)).toThrow(message))

  test('on a data member keeps the app from starting', async () => {
    const broken = new App({
      'app/page.ts': `import { Authorize } from 'dotwire'
        export class Page { @Authorize() salary = 1 }`,
      'views/index.dothtml': view('Page', '<p></p>'),
    })
    onTestFinished(() => broken.remove())
    await expect((await broken.build()).serve()).rejects.toThrow('Page.salary is data')
  })

  test('is an error on a getter, and beside @NotAuthorized', () => {
    class Page {}
    expect(() => Authorize()(Page.prototype, 'total', { get() {} })).toThrow(/class or a method/)
    Authorize()(Page)
    expect(() => NotAuthorized()(Page)).toThrow(/Page has both/)
  })
})

describe('views that depend on the user', () => {
  test.each([
    [{}, ['out', 'no admin', 'live', 'nobody']],
    [DEMOTED, ['in', 'user', 'no admin', 'free', 'live', 'First']],
    [ADMIN, ['in', 'admin', 'pro', 'paid', 'live', 'pro First', 'First']],
  ])('show %o only its own branches', async (user, expected) => {
    const { html, script } = await app.open('/branches', user)
    const body = /<body.*?<script/s.exec(html)[0].replace(/<!--.*?-->/g, '')
    expect(body.match(/(?<=\[)[\w ]+(?=\])/g)).toEqual(expected)
    expect(body).toContain('<aside class="x">on</aside>')
    expect(script.includes('service.ping()')).toBe(user === ADMIN)
  })

  test('refuse the commands of a branch once the user has lost it', async () => {
    const page = await app.open('/branches', ADMIN)
    const [grant] = JSON.stringify(page.resources).match(/(?<=")[\w.-]{20,}(?=")/)
    const answers = async () => [
      await page.command("note('a')"),
      await page.command("note('b')"),
      await page.command("note('c')"),
      await page.call('service.ping()', [], { grant }),
    ]
    expect((await answers()).map(({ status }) => status)).toEqual([200, 200, 200, 200])
    await app.takeJournal()

    page.headers = { ...page.headers, ...DEMOTED }
    expect((await answers()).map(({ error }) => error)).toEqual(Array(4).fill('not_shown'))
    expect(await app.journal()).toEqual(Array(3).fill('viewmodel'))
  })
})
