import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { MEGABYTE, storedIn, UPLOAD_PAGES } from './app.js'

const app = useApp(UPLOAD_PAGES)
const open = useBrowser()

const file = (name, content = 'x') => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(content),
})
const choose = (page, ...files) => page.setInputFiles('#main input', files)

test('the server renders the whole control', async () => {
  const page = await open(app.url, { javaScriptEnabled: false })
  await page
    .texts('div.dotvvm-upload > span.dotvvm-upload-button > a')
    .toEqual(['Upload', 'Choose'])
  await page.texts('.dotvvm-upload > span.dotvvm-upload-files').toEqual(['0 files', 'Photos: 0'])
  await page.texts('.dotvvm-upload > span.dotvvm-upload-result').toEqual(['', ''])
  for (const selector of [
    '#main > input[type=file][multiple][accept=".txt,image/*"][hidden]',
    '#photo > input[type=file][capture=user]:not([multiple], [accept])',
    '#main > span.dotvvm-upload-progress-wrapper[hidden] > span.dotvvm-upload-progress',
  ]) {
    expect(await page.locator(selector).count(), selector).toBe(1)
  }
})

test('files are chosen by keyboard, uploaded with progress, then read and deleted', async () => {
  const page = await open(app.url)
  const choosers = []
  page.on('filechooser', (chooser) => choosers.push(chooser))
  const release = await page.holdAnswers()
  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  await expect.poll(() => choosers.length).toBe(1)
  await choosers[0].setFiles([file('žluť "1".txt', 'one'), file('<img src=x>.txt', 'two')])

  await page.waitForSelector('#main a', { state: 'hidden' })
  expect(await page.getAttribute('#main [role=progressbar]', 'hidden')).toBe(null)
  release()
  await page.texts('#names li').toEqual(['žluť "1".txt 3 B true', '<img src=x>.txt 3 B true'])
  await page.text('#main .dotvvm-upload-files').toBe('2 files')
  await page.text('#main .dotvvm-upload-result-success[role=status]').toBe('Upload complete.')
  await page.text('#log').toBe('completed 2')
  expect(await page.getAttribute('#main .dotvvm-upload-progress', 'style')).toBe('width: 100%;')
  expect(await seriousViolations(page)).toEqual([])

  // The button has its focus back.
  await page.keyboard.press('Space')
  await expect.poll(() => choosers.length).toBe(2)
  await choosers[1].setFiles(file('c.txt', 'three'))
  await page.text('#log').toBe('completed 2; completed 3')
  await page.click('#save')
  await page.text('#log').toContain('saved; žluť "1".txt: one; <img src=x>.txt: two; c.txt: three')
  await page.text('#main .dotvvm-upload-files').toBe('0 files')
  await page.text('#main .dotvvm-upload-result').toBe('')
  expect(storedIn(app)).toEqual([])
})

test('Save during an upload waits for it and for UploadCompleted, even if the control has gone', async () => {
  const page = await open(app.url)
  let release = await page.holdAnswers()
  await choose(page, file('a.txt', 'one'))
  await page.dblclick('#save')
  expect(page.posts).toHaveLength(1)
  release()
  await page.text('#log').toBe('completed 1; saved; a.txt: one')

  release = await page.holdAnswers()
  await choose(page, file('b.txt', 'two'))
  await page.click('#hide')
  await page.click('#save')
  release()
  await page.text('#log').toMatch(/a.txt: one; completed 1; saved; b.txt: two$/)
  expect(await page.getAttribute('#photo a', 'aria-disabled')).toBe('true')
  expect(await page.isDisabled('#photo input')).toBe(true)
})

test('a failed upload says why, stores nothing, and stops the Save that waited', async () => {
  const page = await open(app.url)
  const result = page.text('#main .dotvvm-upload-result-error')
  const release = await page.holdAnswers()
  await choose(page, file('good.txt'), file('<b>.exe', Buffer.alloc(MEGABYTE)))
  await page.click('#save')
  release()
  await result.toBe('Upload failed. <b>.exe is not of an allowed type (.txt, image/*).')
  await page.expectFailedRequests()

  await choose(page, file('big.txt', Buffer.alloc(MEGABYTE + 1)))
  await result.toBe('Upload failed. big.txt is larger than 1 MB.')
  expect(page.posts).toHaveLength(1)

  await page.route('**', (route) => route.abort(), { times: 1 })
  await page.setInputFiles('#photo input', file('a.png'))
  await page
    .text('#photo .dotvvm-upload-result-error')
    .toMatch(/^No luck: The server did not answer/)
  await page.expectFailedRequests()
  expect(storedIn(app)).toEqual([])

  await choose(page, file('good.txt', 'ok'))
  await page.text('#log').toBe('completed 1')
  await page.text('#main .dotvvm-upload-result-success').toBe('Upload complete.')
})

test('a single file replaces the last, a null collection is made, and a stale token is renewed', async () => {
  const page = await open(app.url)
  await page.setInputFiles('#photo input', file('a.png'))
  await page.text('#photo-name').toBe('a.png')

  const withStaleToken = (route) =>
    route.continue({ headers: { ...route.request().headers(), 'x-dotwire-token': 'old' } })
  await page.route('**', withStaleToken, { times: 1 })
  await page.setInputFiles('#photo input', file('b.png'))
  await page.text('#photo-name').toBe('b.png')
  await page.expectFailedRequests()
  await page.text('#photo').toBe('Choose Photos: 1 Got it')
  await page.click('#save')
  await page.text('#log').toBe('saved')
})

test('a large file shows its progress, and its refusal is heard although it comes early', async () => {
  const page = await open(app.url)
  const chooseLarge = (input, name, megabytes) =>
    page.$eval(
      input,
      (element, [name, bytes]) => {
        const transfer = new DataTransfer()
        transfer.items.add(new File([new Uint8Array(bytes)], name))
        element.files = transfer.files
        element.dispatchEvent(new Event('change'))
      },
      [name, megabytes * MEGABYTE],
    )
  // The browser's own check of the size would otherwise spare the server this file.
  await page.evaluate(() => Object.defineProperty(File.prototype, 'size', { value: 1 }))
  await chooseLarge('#main input', 'large.txt', 40)
  await page.text('#main [role=status]').toBe('Upload failed. large.txt is larger than 1 MB.')
  await page.expectFailedRequests()

  const network = await page.context().newCDPSession(page)
  const slow = {
    offline: false,
    latency: 0,
    downloadThroughput: -1,
    uploadThroughput: MEGABYTE / 2,
  }
  await network.send('Network.emulateNetworkConditions', slow)
  await chooseLarge('#photo input', 'large.png', 20)
  const bar = page.locator('#photo [role=progressbar]')
  await expect.poll(() => bar.getAttribute('aria-valuenow')).toMatch(/^[1-9]\d?$/)
  await network.send('Network.emulateNetworkConditions', { ...slow, uploadThroughput: -1 })
  await page.text('#photo-name').toBe('large.png')
})

test('mistakes in the properties are located', async () => {
  const found = await diagnosticsOf({
    'app/page.ts': `
      import { UploadedFilesCollection } from 'dotwire'
      export class Page { upload = new UploadedFilesCollection(); names: string[] = [] }`,
    'views/index.dothtml': `@viewModel Page
      <dot:FileUpload UploadedFiles="{value: names}" />
      <dot:FileUpload UploadedFiles="{value: upload}" AllowedFileTypes=".png,pdf" />
      <dot:FileUpload UploadedFiles="{value: upload}" MaxFileSize="0" />
      <dot:FileUpload />`,
  })
  expect(found.map(({ line, message }) => [line, message])).toEqual([
    [2, expect.stringContaining('needs an UploadedFilesCollection')],
    [3, expect.stringContaining('`pdf` is neither an extension nor a media type')],
    [4, expect.stringContaining('above zero')],
    [5, expect.stringContaining('UploadedFiles')],
  ])
})
