import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const svg = (width, height) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"/>`
const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
)

const app = useApp({
  'public/saved.svg': svg(800, 400),
  'app/page.ts': `
    import { UploadedFilesCollection } from 'dotwire'
    export class Page {
      photo = new UploadedFilesCollection()
      papers = new UploadedFilesCollection()
      rows = [{ id: 1, image: new UploadedFilesCollection() }]
      url: string | null = '/saved.svg'
      get fixedUrl() { return '/saved.svg' }
      log = ''
      changes = 0
      isOn = true
      isShown = true
      look() {
        this.log = JSON.stringify([this.url, ...[this.photo, this.papers].map((it) => it.files.map((file) => file.fileName))])
      }
      save() { this.photo.clear(); this.url = '/saved.svg?2' }
    }`,
  'views/index.dothtml': `@viewModel Page
    <html lang="en"><head><title>Uploads</title></head><body>
    <div FormControls.Enabled="{value: isOn}">
      <label for="photo">Photo</label>
      <dot:ImageUpload ID="photo" class="photo" UploadedFiles="{value: photo}" ImageUrl="{value: url}"
        MaxWidth="100" aria-required="true" IncludeInPage="{value: isShown}"
        Changed="{staticCommand: changes = changes + 1}" />
      <label for="papers">Papers</label>
      <dot:FileUpload ID="papers" class="papers" UploadedFiles="{value: papers}" ShowFiles="true"
        Changed="{staticCommand: changes = changes + 1}" />
    </div>
    <dot:Repeater ID="rows" DataSource="{value: rows}">
      <dot:ImageUpload UploadedFiles="{value: image}" ImageUrl="{value: _root.fixedUrl}" MaxHeight="30" />
    </dot:Repeater>
    <dot:Button ID="look" Text="Look" Click="{command: look()}" />
    <dot:Button ID="save" Text="Save" Click="{command: save()}" />
    <dot:CheckBox ID="on" Text="On" Checked="{value: isOn}" />
    <dot:CheckBox ID="shown" Text="Shown" Checked="{value: isShown}" />
    <p id="log">{{value: log}}</p><p id="changes">{{value: changes}}</p>
    </body></html>`,
})
const open = useBrowser()

const file = (name) => ({ name, mimeType: 'image/png', buffer: PIXEL })
const widthOfImage = (page, within) =>
  expect.poll(() => page.locator(`${within} img`).evaluate((image) => image.naturalWidth))

async function drop(page, selector, ...names) {
  const dataTransfer = await page.evaluateHandle(
    ([names, bytes]) => {
      const transfer = new DataTransfer()
      for (const name of names) transfer.items.add(new File([new Uint8Array(bytes)], name))
      return transfer
    },
    [names, [...PIXEL]],
  )
  await page.dispatchEvent(selector, 'dragover', { dataTransfer })
  await page.dispatchEvent(selector, 'drop', { dataTransfer })
}

test('an image is chosen by keyboard, previewed across postbacks, and removed', async () => {
  const page = await open(app.url, { holdsScripts: true })
  await widthOfImage(page, '.photo').toBe(800)
  expect(await page.locator('.photo img').boundingBox()).toMatchObject({ width: 100, height: 50 })
  await page.loadScripts()
  expect(await page.locator('#rows img').boundingBox()).toMatchObject({ width: 60, height: 30 })
  expect(await page.isVisible('#rows button')).toBe(false)
  expect(await seriousViolations(page)).toEqual([])

  const choosing = page.waitForEvent('filechooser')
  await page.getByLabel('Photo').focus()
  await page.keyboard.press('Space')
  await (await choosing).setFiles(file('me.png'))
  await widthOfImage(page, '.photo').toBe(1)
  expect(await page.getAttribute('.photo img', 'alt')).toBe('me.png')
  await page.click('#look')
  await page.text('#log').toBe('["/saved.svg",["me.png"],[]]')
  await page.uncheck('#shown')
  await page.check('#shown')
  await widthOfImage(page, '.photo').toBe(1)

  await drop(page, '.photo', 'drawing.svg')
  await page.text('.photo [role=status]').toContain('drawing.svg is not of an allowed type')
  await page.expectFailedRequests()
  await widthOfImage(page, '.photo').toBe(1)

  await page.click('.photo button')
  await widthOfImage(page, '.photo').toBe(800)
  await page.text('.photo [role=status]').toBe('')
  await page.click('.photo button')
  await page.waitForSelector('.photo img', { state: 'hidden' })
  expect(await page.evaluate(() => document.activeElement.id)).toBe('photo')
  await page.click('#look')
  await page.text('#log').toBe('[null,[],[]]')
  await page.text('#changes').toBe('3')

  await drop(page, '.photo', 'dropped.png')
  await widthOfImage(page, '.photo').toBe(1)
  await page.click('#save')
  await expect.poll(() => page.getAttribute('.photo img', 'src')).toBe('/saved.svg?2')

  await page.setInputFiles('#rows input', file('row.png'))
  await widthOfImage(page, '#rows').toBe(1)
  expect(await page.isVisible('#rows button')).toBe(true)
})

test('ShowFiles lists the files, and each can be removed', async () => {
  const page = await open(app.url)
  await page.getByLabel('Papers').setInputFiles([file('<b>$&.txt'), file('b.txt')])
  await page.texts('.papers .dotwire-upload-name').toEqual(['<b>$&.txt', 'b.txt'])
  await drop(page, '.papers', 'c.txt')
  await page.texts('.papers .dotwire-upload-size').toEqual(Array(3).fill(`${PIXEL.length} B`))
  expect(await seriousViolations(page)).toEqual([])

  await page.getByRole('button', { name: 'Remove <b>$&.txt' }).press('Enter')
  await page.texts('.papers .dotwire-upload-name').toEqual(['b.txt', 'c.txt'])
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Remove b.txt')

  await page.uncheck('#on')
  expect(await page.isDisabled('.papers button')).toBe(true)
  await drop(page, '.papers', 'ignored.txt')
  await page.click('#look')
  await page.text('#log').toBe('["/saved.svg",[],["b.txt","c.txt"]]')
  await page.text('#changes').toBe('3')
})
