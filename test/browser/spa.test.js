import { expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const view = (viewModel, title, content, head = '') => `@viewModel ${viewModel}
  @masterPage views/site.dotmaster
  <dot:Content ContentPlaceHolderID="Head"><title>${title}</title>${head}</dot:Content>
  <dot:Content ContentPlaceHolderID="Main"><h1>${title}</h1>${content}</dot:Content>`

const app = useApp({
  'app/pages.ts': `
    import { IsNotEmpty } from 'class-validator'
    import { ViewModelBase } from 'dotwire'
    let saves = 0
    export class Site extends ViewModelBase {
      section = ''
      @IsNotEmpty() search = 'all'
      clicks = 0
      crumbs = ['Home']
      count() { this.clicks++ }
    }
    export class Home extends Site { section = 'home'; items = ['a', 'b']; add() { this.items.push('c') } }
    export class Order extends Site {
      section = 'order'
      crumbs = ['Home', 'Order']
      items = [1, 2]
      add() { this.items.push(3) }
      save() { saves++; this.context.redirectToUrl('/saved') }
    }
    export class Saved extends Site { saves = saves }
    export class Moved extends Site { init() { this.context.redirectToUrl('/order') } }
    export class Broken extends Site { init() { throw new Error('On purpose.') } }
    export class Loose extends Site {
      init() { this.context.response.setHeader('Content-Security-Policy', "default-src 'self' 'unsafe-inline' data:") }
    }`,
  'public/site.css': '.tall { height: 3000px } nav { position: fixed; top: 0; right: 0 }',
  'public/order.css': 'h1 { color: rgb(1, 2, 3) }',
  'public/theme.js': `document.documentElement.classList.add('dark'); window.log = ['theme']`,
  'public/order.js': `log.push('file sees ' + document.querySelector('h1').textContent)`,
  'views/site.dotmaster': `@viewModel Site
    <html>
    <head>
      <link rel="stylesheet" href="/site.css"><script src="/theme.js"></script>
      <dot:ContentPlaceHolder ID="Head" />
    </head>
    <body class={resource: section}>
      <div id="notice" IncludeInPage={resource: section == 'order'}>Notice</div>
      <nav>
        <a data-spa id="home" href="/" Class-active={resource: section == 'home'}>Home</a>
        <a data-spa id="order" href="/order" Class-active={resource: section == 'order'}>Order</a>
        <a data-spa id="deep" href="/order?x=1#end">End</a>
        <a data-spa id="moved" href="/moved">Moved</a>
        <a data-spa id="other" href="/other">Other</a>
        <a data-spa id="broken" href="/broken">Broken</a>
        <a data-spa id="loose" href="/loose">Loose</a>
        <a data-spa id="self" href="/order" target="_self">Target</a>
        <a id="plain" href="/order">Plain</a>
      </nav>
      <details id="menu"><summary>Menu</summary><span id="section">{{resource: section}}</span></details>
      <dot:Repeater id="crumbs" DataSource={value: crumbs}><dot:LinkButton Text={value: _this} Click={staticCommand: _root.clicks = _root.clicks + 10} /></dot:Repeater>
      <dot:TextBox id="search" Text={value: search} Validator.Value={value: search} Validator.InvalidCssClass="bad" />
      <dot:ValidationSummary id="errors" />
      <dot:Button id="count" Text="Count" Click={command: count()} /><output id="clicks">{{value: clicks}}</output>
      <dot:SpaContentPlaceHolder ID="Main" />
    </body>
    </html>`,
  'views/index.dothtml': view(
    'Home',
    'Home',
    `<dot:Repeater id="items" DataSource={value: items}><i>{{value: _this}}</i></dot:Repeater>
     <dot:Button id="add" Text="Add" Click={command: add()} /><div class="tall"></div>`,
  ),
  'views/order.dothtml': view(
    'Order',
    'Order',
    `<dot:Repeater id="items" DataSource={value: items}><b>{{value: _this * 2}}</b></dot:Repeater>
     <dot:Button id="add" Text="Add" Click={command: add()} />
     <dot:Button id="save" Text="Save" Click={command: save()} />
     <p id="hand" style="margin-left: 7px" data-bind="text: section"></p>
     <div IncludeInPage={resource: items.length > 0}><u>{{value: items.length}}</u></div>
     <script>log.push('inline')</script><script type="module" src="/order.js"></script>
     <div class="tall"></div><p id="end">End</p>`,
    '<link rel="stylesheet" href="/order.css"><style>u { color: rgb(4, 5, 6) }</style>',
  ),
  'views/saved.dothtml': view(
    'Saved',
    'Saved',
    '<input id="saves" autofocus value={value: saves}>',
  ),
  'views/events.dothtml': view(
    'Site',
    'Events',
    `<dot:InlineScript>
    for (const name of ['init', 'spaNavigating', 'spaNavigated', 'spaNavigationFailed'])
      dotwire.events[name].subscribe(({ url }) => {
        sessionStorage.events = (sessionStorage.events ?? '') + name + (url?.replace(location.origin, '') ?? '') + ' '
      })
    dotwire.events.spaNavigating.subscribeOnce((details) => (details.cancel = true))
  </dot:InlineScript><dot:RouteLink id="routed" RouteName="saved" Text="Saved" />`,
  ),
  'views/moved.dothtml': view('Moved', 'Moved', ''),
  'views/broken.dothtml': view('Broken', 'Broken', ''),
  'views/loose.dothtml': view('Loose', 'Loose', ''),
  'views/other.dothtml': '@viewModel Site\n<h1>Other</h1><p>{{value: search}}</p>',
})
const openTab = useBrowser()

/** `page.loads` counts full loads. */
async function open(path) {
  const before = (page) => {
    page.loads = 0
    page.on('request', (request) => request.isNavigationRequest() && page.loads++)
  }
  const page = await openTab(app.url + path, { before })
  return Object.assign(page, {
    /** The focus moves last of all. */
    arrivesAt: (title) =>
      page.waitForFunction(
        (title) =>
          document.title === title &&
          document.activeElement.closest('#Main') &&
          !document.querySelector('[aria-busy]'),
        title,
      ),
    style: (selector, name) =>
      page.$eval(selector, (one, name) => getComputedStyle(one)[name], name),
    scrolled: () => expect.poll(() => page.evaluate('Math.round(scrollY)')),
    async hold(pattern) {
      let release
      const released = new Promise((resolve) => (release = resolve))
      await page.route(pattern, (route) => released.then(() => route.fallback()))
      return release
    },
  })
}

async function follow(page, link, title) {
  await page.click(link)
  await page.arrivesAt(title)
}

test('a link swaps the content and the state, and keeps the master', async () => {
  const page = await open('/')
  await page.click('#menu summary')
  await page.fill('#search', '')
  await page.click('#count')
  await page.waitForSelector('#search.bad')
  await page.evaluate(() => {
    window.kept = [...document.querySelectorAll('nav a, #menu, #search, #count, #Main')]
    document.body.append(Object.assign(document.createElement('aside'), { id: 'widget' }))
    document.querySelector('#count').addEventListener('click', () => log.push('own listener'))
  })

  await follow(page, '#order', 'Order')
  expect(page.url()).toBe(`${app.url}/order`)
  expect(await page.evaluate('document.activeElement.outerHTML')).toBe(
    '<h1 tabindex="-1">Order</h1>',
  )
  expect(await page.evaluate('kept.every((node) => node.isConnected)')).toBe(true)
  await page
    .texts('.active, #notice, #section, #crumbs a')
    .toEqual(['Notice', 'Order', 'order', 'Home', 'Order'])
  expect(await page.locator('html.dark body.order :is(#menu[open], #widget)').count()).toBe(2)
  expect(await page.locator('.bad, #errors li').count()).toBe(0)
  await page.value('#search').toBe('all')
  await page.text('#hand').toBe('order')
  expect(await page.style('h1', 'color')).toBe('rgb(1, 2, 3)')
  expect(await page.style('u', 'color')).toBe('rgb(4, 5, 6)')
  expect(await page.style('#hand', 'marginLeft')).toBe('7px')
  await page.click('#add')
  await page.texts('#items b, u').toEqual(['2', '4', '6', '3'])

  await follow(page, '#home', 'Home')
  expect(await page.style('h1', 'color')).toBe('rgb(0, 0, 0)')
  expect(await page.locator('#notice').count()).toBe(0)
  await page.click('#add')
  await page.texts('#items i').toEqual(['a', 'b', 'c'])
  await page.click('#crumbs a')
  await page.click('#count')
  await page.text('#clicks').toBe('11')

  await follow(page, '#moved', 'Order')
  expect(page.url()).toBe(`${app.url}/order`)
  await page.texts('#items b, u').toEqual(['2', '4', '2'])
  expect(await page.evaluate('log')).toEqual([
    'theme',
    'inline',
    'file sees Order',
    'own listener',
    'inline',
  ])
  expect(page.loads).toBe(1)
})

test('pages that were left keep no listeners and no nodes', async () => {
  const page = await open('/')
  const devTools = await page.context().newCDPSession(page)
  const roundTrip = async () => {
    // Playwright's own clicks would hold on to nodes.
    for (const [id, title] of [
      ['order', 'Order'],
      ['home', 'Home'],
    ]) {
      await page.evaluate(`document.getElementById('${id}').click()`)
      await expect
        .poll(() =>
          page.evaluate(
            '!document.querySelector("[aria-busy]") && document.activeElement.textContent',
          ),
        )
        .toBe(title)
    }
    await devTools.send('HeapProfiler.collectGarbage')
    await devTools.send('HeapProfiler.collectGarbage')
    const { nodes, jsEventListeners } = await devTools.send('Memory.getDOMCounters')
    return { nodes, jsEventListeners }
  }
  await roundTrip()
  const settled = await roundTrip()
  await roundTrip()
  expect(await roundTrip()).toEqual(settled)
})

test('Back and Forward give working pages, scrolled as they were left', async () => {
  const page = await open('/')
  await page.evaluate('scrollTo(0, 700)')
  await follow(page, '#order', 'Order')
  await page.scrolled().toBe(0)
  await page.evaluate('scrollTo(0, 300)')
  await follow(page, '#deep', 'Order')
  await page.waitForSelector('#end:focus')
  await page.scrolled().toBeGreaterThan(2000)

  await page.goBack()
  await page.scrolled().toBe(300)
  await page.goBack()
  await page.arrivesAt('Home')
  await page.scrolled().toBe(700)
  await page.goForward()
  await page.arrivesAt('Order')
  await page.scrolled().toBe(300)
  expect(page.loads).toBe(1)

  await page.click('#other')
  await page.text('h1').toBe('Other')
  await page.goBack()
  await page.text('h1').toBe('Order')
  await page.scrolled().toBe(300)
  await page.goBack()
  await page.text('h1').toBe('Home')
  await page.scrolled().toBe(700)
  await page.click('#add')
  await page.texts('#items i').toEqual(['a', 'b', 'c'])
})

test('a redirect from a command stays in the document, and the command runs once', async () => {
  const page = await open('/order')
  const release = await page.hold('**/saved')
  await page.click('#save')
  await page.waitForSelector('#Main[aria-busy]')
  await page.click('#save')
  await page.click('#add')
  release()
  await page.arrivesAt('Saved')
  await page.value('#saves:focus').toBe('1')
  await page.click('#count')
  await page.text('#clicks').toBe('1')
  expect([page.posts.length, page.loads]).toEqual([2, 1])
})

test('nothing older takes the place of a newer navigation', async () => {
  const page = await open('/saved')
  const releaseStyles = await page.hold('**/order.css')
  await page.click('#order')
  await page.waitForSelector('link[href$="order.css"]', { state: 'attached' })
  expect(await page.title()).toBe('Saved')
  await follow(page, '#home', 'Home')
  releaseStyles()
  await page.click('#add')
  await page.texts('h1, #items i').toEqual(['Home', 'a', 'b', 'c'])
  expect(await page.locator('link[href$="order.css"]').count()).toBe(0)

  await follow(page, '#order', 'Order')
  const releaseAnswer = await page.holdAnswers()
  await page.click('#save')
  await follow(page, '#home', 'Home')
  const answered = page.waitForEvent('requestfinished', (request) => request.method() === 'POST')
  releaseAnswer()
  await answered
  await page.click('#add')
  await page.texts('h1, #items i').toEqual(['Home', 'a', 'b', 'c'])
  expect([page.url(), page.loads]).toEqual([`${app.url}/`, 1])
})

test('scripts hear of a navigation, and can cancel it', async () => {
  const page = await open('/events')
  await page.click('#order')
  await follow(page, '#routed', 'Saved')
  expect(page.loads).toBe(1)
  await page.click('#broken')
  await page.text('h1').toBe('Something went wrong')
  await page.expectFailedRequests(2)
  expect(await page.evaluate('sessionStorage.events')).toBe(
    'init spaNavigating/order spaNavigating/saved spaNavigated/saved spaNavigating/broken spaNavigationFailed/broken ',
  )
})

test('anything else is a full load', async () => {
  const page = await open('/')
  const loadsFully = async (link, title) => {
    await page.goto(app.url)
    const { loads } = page
    await Promise.all([page.waitForEvent('load'), page.click(link)])
    expect([await page.textContent('h1'), page.loads]).toEqual([title, loads + 1])
  }
  await loadsFully('#plain', 'Order')
  await loadsFully('#self', 'Order')
  await loadsFully('#loose', 'Loose')
  await loadsFully('#broken', 'Something went wrong')
  await page.expectFailedRequests(2)
  await page.route('**/order.js', (route) => route.abort(), { times: 1 })
  await loadsFully('#order', 'Order')
  await page.expectFailedRequests(1)

  const [tab] = await Promise.all([
    page.context().waitForEvent('page'),
    page.click('#home', { modifiers: ['ControlOrMeta'] }),
  ])
  await tab.waitForURL(`${app.url}/`)
  expect(await page.title()).toBe('Order')
})

test('a page without a placeholder loads none of this, and shares no policy', async () => {
  const load = async (path) => {
    const response = await fetch(app.url + path)
    const files = [...(await response.text()).matchAll(/"(\/_dotwire\/[^"]+\.js)"/g)]
    const texts = files.map(async ([, file]) => (await fetch(app.url + file)).text())
    return [(await Promise.all(texts)).join(), response.headers.get('content-security-policy')]
  }
  const [[script, policy], [plainScript, plainPolicy]] = [await load('/'), await load('/other')]
  expect(script).toContain('pushState')
  expect(plainScript).not.toContain('pushState')
  expect(policy).toMatch(/script-src 'self' 'sha256-/)
  expect(plainPolicy).toContain("script-src 'self';")
})

test('the properties for navigation by hash are refused', async () => {
  const found = await diagnosticsOf({
    'views/site.dotmaster':
      '@viewModel object\n<dot:SpaContentPlaceHolder ID="A" UseHistoryApi="false" />',
  })
  expect(found).toMatchObject([
    { line: 2, column: 35, message: expect.stringContaining('UseHistoryApi') },
  ])
})
