import { expect } from 'vitest'

/** `dev` compiles after a save, and with the first entity it compiles the whole admin. */
const COMPILING = { timeout: 180_000, interval: 500 }

const button = (page, name) => page.getByRole('button', { name, exact: true })

async function waitUntilServed(url, text) {
  await expect.poll(async () => (await fetch(url)).text(), COMPILING).toContain(text)
}

async function report(page, problem) {
  await page.getByLabel('Email').fill('guest@example.org')
  await page.getByLabel('Problem').fill(problem)
  await button(page, 'Send').click()
}

async function signIn(page, reader) {
  const [, password] = /with the password (\S+)/.exec(reader.serverOutput)
  await page.getByLabel('User name').fill('admin')
  await page.getByLabel('Password', { exact: true }).fill(password)
  await button(page, 'Sign in').click()
}

async function reportAndFindInQueue({ reader, open }, number, before = []) {
  const queue = await open(`${reader.url}/queue`)
  await signIn(queue, reader)
  await queue.text('h1').toBe('Open tickets')

  const visitor = await open(reader.url)
  await visitor.getByRole('link', { name: 'Report a problem' }).click()
  await visitor.waitForLoadState()
  await report(visitor, 'The lift is stuck')
  await visitor.text('[role=status]').toBe(`Thank you. Your ticket is number ${number}.`)
  await queue.texts('td:first-child').toEqual([...before, 'The lift is stuck'])
  await button(queue, 'Close').last().click()
  await queue.texts('td:first-child:not([colspan])').toEqual(before)
}

/** What the prose of each section tells the reader to do and see, once its blocks are followed. */
export const IN_THE_BROWSER = {
  async 'Create the app'({ reader, open }) {
    const page = await open(reader.url)
    await page.getByLabel('Name').fill('<b>A guest</b>')
    await page.getByLabel('Message').fill('Hello')
    await button(page, 'Sign').click()
    await page.texts('article').toEqual(['<b>A guest</b> Hello'])
  },

  async 'Write a page'({ reader, open }) {
    await waitUntilServed(`${reader.url}/report`, '80')
    const page = await open(`${reader.url}/report`)
    await button(page, 'Send').click()
    await page
      .texts('.error li')
      .toEqual(['Give an address that we can answer.', 'Describe it in 5 to 80 characters.'])
    await page.getByLabel('Problem').pressSequentially('No')
    await page.text('.hint').toBe('78 characters left')
    await report(page, 'No coffee')
    await page.text('[role=status]').toBe('Thank you. We will write to guest@example.org.')
  },

  async 'Make a mistake'({ reader }) {
    await waitUntilServed(`${reader.url}/report`, 'role="status"')
  },

  async 'Store the reports'({ reader, open }) {
    await waitUntilServed(`${reader.url}/admin/sign-in`, 'User name')
    const page = await open(`${reader.url}/report`)
    await report(page, 'No coffee')
    await page.text('[role=status]').toBe('Thank you. Your ticket is number 1.')

    await page.goto(`${reader.url}/admin`)
    await signIn(page, reader)
    await page.getByRole('link', { name: 'Tickets' }).first().click()
    await page.text('tbody').toContain('No coffee')
    expect((await fetch(`${reader.url}/api/docs`)).status).toBe(200)
    expect((await fetch(`${reader.url}/api/tickets`)).status).toBe(401)
  },

  async 'Add a live queue'(visit) {
    await waitUntilServed(visit.reader.url, '/queue"')
    await waitUntilServed(`${visit.reader.url}/queue`, 'User name')
    await reportAndFindInQueue(visit, 2, ['No coffee'])
  },

  async 'Look inside a request'({ reader, open }) {
    expect(reader.serverOutput).toContain(`${reader.url}/_dotwire/inspector\n`)
    await waitUntilServed(`${reader.url}/_dotwire/inspector`, '_root.close(id)')
    const page = await open(`${reader.url}/_dotwire/inspector`)
    await page.getByRole('radio', { name: '_root.close(id)' }).check()
    await page.text('body').toMatch(/update "tickets"/i)
  },

  async 'Deploy it'(visit) {
    await reportAndFindInQueue(visit, 1)
    expect((await fetch(`${visit.reader.url}/_dotwire/inspector`)).status).toBe(404)
  },
}
