import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'
import { SHOP } from './shop.js'

const app = useApp(SHOP)
const CZECH = { 'accept-language': 'cs' }

const textOf = (html, id) =>
  new RegExp(`<p id="${id}".*?</p>`, 's')
    .exec(html)[0]
    .replace(/<[^>]*>/g, '')
    .replace(/\s/g, ' ')

describe('the culture of a request', () => {
  test.each([
    ['', {}, 'en-US'],
    ['', { 'accept-language': 'fr, de-CH;q=0.5, cs;q=0.8' }, 'cs-CZ'],
    ['', { 'accept-language': 'fr, de-CH;q=0.5, cs;q=0' }, 'de-DE'],
    ['', { 'accept-language': ';;,=,*' }, 'en-US'],
    ['', { ...CZECH, cookie: 'dotwire-culture=de-DE' }, 'de-DE'],
    ['', { ...CZECH, cookie: 'dotwire-culture=fr' }, 'cs-CZ'],
    ['?culture=CS', { cookie: 'dotwire-culture=de-DE' }, 'cs-CZ'],
    ['?culture=../x&culture=de', CZECH, 'cs-CZ'],
    ['?culture=cs', { 'x-profile-culture': 'de' }, 'de-DE'],
    ['?culture=cs', { 'x-profile-culture': 'fr' }, 'cs-CZ'],
  ])('%s with %j is %s', async (query, headers, culture) => {
    const response = await fetch(`${app.url}/${query}`, { headers })
    expect(await response.text()).toContain(`<html lang="${culture}">`)
    expect(response.headers.get('vary')).toBe('Accept-Language, Cookie, Accept-Encoding')
  })

  test('stays that of the page, as does the zone, whatever the browser asks for later', async () => {
    const page = await Session.open(`${app.url}/?zone=Asia/Tokyo`, CZECH)
    page.headers['accept-language'] = 'de'
    page.headers.cookie += '; dotwire-culture=de-DE'
    await page.command('describe()')
    expect(page.state.note).toBe('Celkem: 1\u00a0234,50 cs-CZ Asia/Tokyo')
    const { result } = await page.call('note = clerk.describe(price)', [2])
    expect(result).toBe('Celkem: 2,00 Asia/Tokyo')
    await page.command('note = Texts.Title')
    expect(page.state.note).toBe('Objednávky')
  })

  test('outlasts a stale token, and cannot be edited in the token', async () => {
    const page = await Session.open(`${app.url}/?zone=Asia/Tokyo`, CZECH)
    const { token } = page
    page.token = `stale${token}`
    expect((await page.command('describe()')).token).toBe(token)
    page.token = token.replace('Asia/Tokyo', 'Asia/Seoul')
    await page.command('describe()')
    expect(page.state.note).toMatch(/cs-CZ UTC$/)
  })
})

test('a text comes from cs-CZ, then cs, then the neutral file', async () => {
  const { html } = await Session.open(app.url, CZECH)
  expect(html).toContain('<title>Objednávky</title>')
  expect(textOf(html, 'texts')).toMatch(/^Ulož\|Shop &lt;&amp;(>|&gt;)\|10\|1$/)
  expect(html).not.toContain('obsazené')

  const german = await Session.open(app.url, { 'accept-language': 'de' })
  expect(textOf(german.html, 'total')).toBe('Total: 1.234,50')
})

describe('in the browser', () => {
  const open = useBrowser()

  test('numbers, dates and texts agree with the server across a switch of culture', async () => {
    const page = await open(app.url, { locale: 'en-US' })
    await page.value('#price').toBe('1,234.50')
    await page.fill('#price', '2,000.5')
    await page.fill('#date', '4/3/2026')
    await page.click('#describe')
    await page.text('#note').toBe('Total: 2,000.50 en-US UTC')
    await page.text('#total').toBe('Total: 2,000.50')
    await page.value('#price').toBe('2,000.50')
    expect(page.posts[0]).toContain('2026-04-03')

    await page.click('#czech')
    await page.waitForURL(/culture/)
    await page.goto(app.url)
    const html = await (await page.request.get(app.url)).text()
    for (const id of ['total', 'due', 'status']) await page.text(`#${id}`).toBe(textOf(html, id))
    await page.value('#exact').toBe('10,500')
    await page.fill('#price', '2 000,5')
    await page.fill('#exact', '0,125')
    await page.fill('#date', '4. 3. 2026')
    await page.click('#describe')
    await page.text('#note').toBe('Celkem: 2 000,50 cs-CZ UTC')
    await page.text('#total').toBe('Celkem: 2 000,50')
    expect(page.posts[1]).toContain('2026-03-04')
    expect(page.posts[1]).toContain('"0.125"')

    await page.text('#status').toBe('Otevřená Objednávky')
    await page.click('#pay')
    await page.text('#status').toBe('Zaplacená Zaplacená')
    await page.text('#note').toBe('Ulož')

    await page.click('#fail')
    await page.texts('.dotwire-failure > *').toEqual(['Server požadavek nedokončil.', 'Zavřít'])
    await page.expectFailedRequests()
    await page.fill('#price', 'hodně')
    await page.click('#describe')
    await page.texts('#errors li').toEqual(['Zadejte číslo.'])
  })

  test.each([
    [
      'cs',
      ['Vyplňte pole Jméno.', 'Počet: nejvýše 5, ne 7.', 'Kontrola se liší od pole Jméno.'],
      'Toto jméno je obsazené.',
    ],
    [
      'de',
      ['Fill in name.', 'count must not be greater than 5', 'again must match name'],
      'That name is taken.',
    ],
  ])('validation messages in %s are those of the server', async (locale, messages, ofWhole) => {
    const page = await open(`${app.url}/signup`, { locale })
    await page.click('#save')
    await page.texts('#errors li').toSatisfy((shown) => shown.length === 3)
    expect((await page.locator('#errors li').allTextContents()).sort()).toEqual(messages.sort())
    expect(page.posts).toEqual([])

    const session = await Session.open(`${app.url}/signup`, { 'accept-language': locale })
    const errorsOf = async (state) =>
      (await session.command('save()', { state })).invalid.map(({ message }) => message).sort()
    expect(await errorsOf(session.state)).toEqual(messages.sort())
    expect(await errorsOf({ name: 'x', count: 1, again: 'x' })).toEqual([ofWhole])
  })
})
