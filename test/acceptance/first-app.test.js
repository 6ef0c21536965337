import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { SHARED } from './shared.js'

const open = useBrowser()

describe.each(['start', 'dev'])('first-app under %s', (command) => {
  const app = useApp(`${SHARED}/acceptance/first-app`, command)
  const source = async (path) => (await fetch(app.url + path)).text()
  const isInvalid = (page, selector) =>
    expect.poll(() => page.locator(`${selector}.invalid`).count().then(Boolean))

  test('/sum is finished HTML with its state', async () => {
    const html = await source('/sum')
    expect(html).toContain('data-bind="value: Left')
    expect(html).toContain('Total: 5')
    expect(html).toContain('{"left":2,"right":3,"total":5}')
  })

  test('/sum adds without a page load, and refuses text', async () => {
    const page = await open(`${app.url}/sum`)
    await page.evaluate(() => (window.sameDocument = true))
    await page.fill('#left', '20')
    await page.fill('#right', '22')
    await page.click('#add')
    await page.text('#total').toBe('Total: 42')
    expect(await page.evaluate(() => window.sameDocument)).toBe(true)

    await page.fill('#left', 'abc')
    await page.click('#add')
    await isInvalid(page, '#left').toBe(true)
    expect(page.posts).toHaveLength(1)
  })

  test('/greet runs static commands', async () => {
    const page = await open(`${app.url}/greet`)
    await page.fill('#name', 'Ada')
    await page.click('#local')
    await page.text('#message').toBe('Hi Ada')
    expect(page.posts).toEqual([])

    await page.click('#service')
    await page.text('#message').toBe('Good day, Ada')
    expect(page.posts[0]).toContain('Ada')
    expect(page.posts[0]).not.toContain('a long text')
    await page.click('#static')
    await page.text('#message').toBe('ADA')

    await page.click('#tree > li > a')
    await page.texts('#tree > li > ul > li').toEqual(['root/a Expand', 'root/b Expand'])
    await page.click('#tree > li > ul > li:nth-child(2) > a')
    await page.texts('#tree > li > ul > li:nth-child(2) li').toEqual(['root/b/a', 'root/b/b'])
  })

  test('/booking validates in the browser, then on the server, then in the command', async () => {
    const page = await open(`${app.url}/booking`)
    await page.click('#book')
    await page.text('#email-error').toBe('Enter an e-mail address.')
    await isInvalid(page, '#guest').toBe(true)
    await page.texts('#summary li').toEqual(['Enter an e-mail address.', 'Name the guest.'])
    expect(page.posts).toEqual([])

    await page.fill('#email', 'taken@example.com')
    await page.fill('#guest', 'Ada')
    await page.fill('#nights', '3')
    await page.fill('#breakfasts', '5')
    await page.click('#book')
    await page.texts('#summary li').toEqual(['More breakfasts than nights.'])
    await isInvalid(page, '#nights').toBe(true)
    await isInvalid(page, '#breakfasts').toBe(true)
    await page.text('#status').toBe('')

    await page.fill('#breakfasts', '2')
    await page.click('#book')
    await page.text('#email-error').toBe('Already booked.')

    await page.fill('#email', 'free@example.com')
    await page.click('#book')
    await page.text('#status').toBe('Booked')
    await page.texts('#summary li, .invalid').toEqual([])

    await page.fill('#email', 'nonsense')
    await page.fill('#nights', 'many')
    await page.click('#reset')
    await page.text('#status').toBe('Reset')
    await page.value('#nights').toBe('1')
  })

  test('/tasks renders its rows, and nothing private', async () => {
    const html = await source('/tasks')
    expect(html).toContain('<span>Water the plants</span>')
    expect(html).toContain('<span>Call the bank</span>')
    expect(html).not.toContain('kept-on-the-server')
  })

  test('/tasks adds, ticks and removes, and keeps what is typed meanwhile', async () => {
    const page = await open(`${app.url}/tasks`)
    await page.fill('#title', '<b>x</b>')
    await page.click('#add')
    await page.texts('#tasks span').toEqual(['Water the plants', 'Call the bank', '<b>x</b>'])
    await page.value('#title').toBe('')
    await page.text('#open').toBe('3 open')

    await page.check('#tasks li:nth-child(1) input')
    await page.click('#tasks li:nth-child(2) a')
    await page.texts('#tasks span').toEqual(['Water the plants', '<b>x</b>'])
    await page.text('#open').toBe('1 open')
    await page.texts('#tasks .done span').toEqual(['Water the plants'])

    await page.click('#slow')
    await page.locator('#title').pressSequentially('typed')
    await page.text('#counter').toBe('1')
    await page.value('#title').toBe('typed')
  })

  test('the tracer hears each stage, and nothing of scripts', async () => {
    const traced = () => expect.poll(() => app.output.match(/(?<=^trace )\w+/gm)?.join(' '))
    const start = 'BeginRequest ViewInitialized ViewModelCreated InitCompleted'
    const end = 'PreRenderCompleted ViewModelSerialized OutputRendered end'

    await expect.poll(() => app.output).toMatch(/trace end\n(\{.*\n)*$/)
    app.output = ''
    const page = await open(`${app.url}/sum`)
    await traced().toBe(`${start} LoadCompleted ${end}`)
    app.output = ''
    await page.click('#add')
    await traced().toBe(`${start} ViewModelDeserialized LoadCompleted CommandExecuted ${end}`)

    await page.goto(`${app.url}/greet`)
    await expect.poll(() => app.output.match(/trace end/g)).toHaveLength(2)
    app.output = ''
    await page.click('#static')
    await traced().toBe('BeginRequest StaticCommandExecuted end')
  })
})
