import { once } from 'node:events'
import express from 'express'
import { describe, expect, test } from 'vitest'
import { dotwire } from '../../dist/index.js'
import { diagnosticsOf } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { button, repeater, useJournalApp, view } from './helpers.js'

const CONFIG = `
  import { defineApp } from 'dotwire'
  export default defineApp({
    cultures: ['en-US', 'cs-CZ', 'de-DE'],
    routes(routes) {
      routes.add('Invoice', 'invoices/{id:int}/{tab}', 'links', { tab: 'lines' })
      routes.add('Tag', 'tags/t-{name}/{page?}', 'contact')
      routes.add('Contact', { 'en-US': 'contact-us/{topic?}', cs: 'kontakt/{topic?}' }, 'contact')
      routes.add('Blog', { 'en-US': 'blog', 'de-DE': 'blog', 'cs-CZ': 'zápisník' }, 'contact')
    },
  })`

const link = (id, attributes) => `<dot:RouteLink id="${id}" Text="Go" ${attributes} />`

const app = useJournalApp({
  'dotwire.config.ts': CONFIG,
  'app/pages.ts': `
    import { DateOnly, ViewModelBase } from 'dotwire'
    export class Links {
      name: string | null = 'a/b &é'
      page: number | null = null
      day = DateOnly.parse('2026-03-01')
      isOn = true
      rows = [{ id: 1 }, { id: 2 }]
      clicks = 0
      routes = ['index', 'Blog']
      suffix = '/other.test'
      add() { this.rows.push({ id: 3 }); this.page = 1.5 }
    }
    export class Contact extends ViewModelBase {
      get culture() { return this.context.culture }
    }`,
  'views/index.dothtml': view('object', '<p>Home</p>'),
  'views/links.dothtml': view(
    'Links',
    '@route links/{id:int}',
    link('home', 'RouteName="index"'),
    link('suffix', 'RouteName="index" UrlSuffix={value: suffix}'),
    link('inherits', 'RouteName="invoice" Param-Tab="notes" UrlSuffix="#top" Query-q="a&amp;b"'),
    link('czech', 'RouteName="Contact" Culture="cs-CZ" Param-topic="x"'),
    link('off', 'RouteName="index" Enabled={value: isOn}'),
    link(
      'live',
      'RouteName="Tag" Param-name={value: name} Param-page={value: page} Query-day={value: day} Query-page={value: page}',
    ),
    `<div id="rows" Events.Click={staticCommand: clicks = clicks + 1}>`,
    repeater(
      'rows',
      '<dot:RouteLink RouteName="Invoice" Param-id={value: id}><b>Row</b></dot:RouteLink>',
    ),
    '<i>{{value: clicks}}</i></div>',
    `<div id="named">${repeater('routes', '<dot:RouteLink RouteName={resource: _this} Text="Go" />', 'resource')}</div>`,
    '<dot:TextBox id="name" Text={value: name} /><dot:CheckBox id="on" Checked={value: isOn} />',
    button('add()', 'id="add"'),
  ),
  'views/contact.dothtml': view(
    'Contact',
    '<html><head><title>Contact</title><dot:AlternateCultureLinks /></head><body>',
    `<p>{{resource: culture}}</p>${link('self', 'RouteName="Contact"')}</body></html>`,
  ),
})
const open = useBrowser()

const hrefs = (html) =>
  Object.fromEntries(
    [...html.matchAll(/<a href="([^"]*)"[^>]* id="(\w+)"/g)].map(([, href, id]) => [id, href]),
  )

describe('RouteLink', () => {
  test('is finished on the server', async () => {
    const { html } = await app.open('/invoices/7')
    expect(html).toContain('<a href="/" data-spa="" id="home">Go</a>')
    expect(hrefs(html)).toEqual({
      home: '/',
      suffix: '/other.test',
      inherits: '/invoices/7/notes?q=a%26b#top',
      czech: '/kontakt/x',
      off: '/',
      live: '/tags/t-a%2Fb%20%26%C3%A9?day=2026-03-01',
    })
  })

  test('follows bound values, and keeps its clicks to itself', async () => {
    const page = await open(`${app.url}/invoices/7/notes?culture=cs`)
    const href = (selector) =>
      expect.poll(() => page.$$eval(selector, (all) => all.map((a) => a.getAttribute('href'))))
    await href('#named a').toEqual(['/', '/z%C3%A1pisn%C3%ADk'])
    await page.click('#add')
    await href('#rows a').toEqual([1, 2, 3].map((id) => `/invoices/${id}/notes`))
    await href('#live').toEqual(['/tags/t-a%2Fb%20%26%C3%A9/1.5?day=2026-03-01&page=1.5'])

    await page.fill('#name', '')
    await page.uncheck('#on')
    await href('#live, #off').toEqual([null, null])
    expect(await page.getAttribute('#off', 'aria-disabled')).toBe('true')
    await page.check('#on')
    await href('#off').toEqual(['/'])

    await page.evaluate(() => addEventListener('click', (e) => e.preventDefault(), { once: true }))
    await page.click('#rows b')
    await page.click('#rows i')
    await page.text('#rows i').toBe('1')
    await page.click('#czech')
    await page.waitForURL('**/kontakt/x')
  })

  test('stays under a base path', async () => {
    const pages = await dotwire({ root: app.root })
    const server = express().use('/x', pages).listen(0, '127.0.0.1')
    try {
      await once(server, 'listening')
      const response = await fetch(`http://127.0.0.1:${server.address().port}/x/links/7`)
      expect(hrefs(await response.text())).toMatchObject({ home: '/x/', czech: '/x/kontakt/x' })
    } finally {
      server.close()
      await pages.close()
    }
  })

  test('is checked when its view is compiled', async () => {
    const mistakes = [
      ['RouteName="Invoce"', /no route named `Invoce`.*Did you mean `Invoice`/s],
      ['RouteName="Tag" Param-nmae="a"', /no parameter `nmae`.*Did you mean `name`/s],
      ['RouteName="Invoice"', /needs `id`/],
      ['RouteName="Invoice" Param-id="seven"', /does not take `seven` for id/],
      ['RouteName="Contact" Culture="fr"', /no pattern for the culture `fr`.*en-US, cs/s],
      ['RouteName={value: "index"}', /cannot be a value binding/],
      ['', /RouteName/],
    ]
    const found = await diagnosticsOf({
      'dotwire.config.ts': CONFIG,
      'views/contact.dothtml': view('object', ...mistakes.map(([text]) => link('a', text))),
      'views/links.dothtml': view('object', link('a', 'RouteName="Invoice"')),
    })
    expect(found.map(({ file, line, message }) => [file, line, message])).toEqual(
      mistakes.map(([, text], index) => [
        'views/contact.dothtml',
        index + 2,
        expect.stringMatching(text),
      ]),
    )
  })
})

describe('a localised route', () => {
  test.each([
    ['/contact-us', 'cs', 'en-US', '/contact-us'],
    ['/kontakt/a', 'en', 'cs-CZ', '/kontakt/a'],
    ['/blog', 'de', 'de-DE', '/contact-us'],
    ['/blog', 'cs', 'en-US', '/contact-us'],
    ['/tags/t-a', 'cs', 'cs-CZ', '/kontakt'],
  ])('%s for a browser in %s is in %s', async (path, language, culture, self) => {
    const { html } = await app.open(path, { 'accept-language': language })
    expect(html).toContain(`<p>${culture}</p>`)
    expect(hrefs(html)).toEqual({ self })
  })

  test('has AlternateCultureLinks to its other cultures', async () => {
    const links = async (path) => (await app.open(path)).html.match(/<link rel="alternate".*?>/g)
    expect(await links('/kontakt/a')).toEqual([
      `<link rel="alternate" hreflang="en-US" href="${app.url}/contact-us/a">`,
    ])
    expect(await links('/zápisník')).toHaveLength(2)
    expect(await links('/tags/t-a')).toBeNull()
  })
})
