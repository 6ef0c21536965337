import { afterAll, beforeAll, expect, test } from 'vitest'
import { openPage, startApp } from '../../dist/testing/index.js'
import { App } from '../support/app.js'

const files = new App({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({ cultures: ['en', 'cs'] })`,
  'resources/Dotwire.cs.json': JSON.stringify({
    FileTypeRefused: 'Povoleno je jen {1}, ne {0}.',
  }),
  'app/notes.ts': `
    import { IUploadedFileStorage, UploadedFilesCollection, ViewModelBase } from 'dotwire'
    export class Notes extends ViewModelBase {
      upload = new UploadedFilesCollection()
      text = ''
      constructor(private readonly storage: IUploadedFileStorage) { super() }
      async read() {
        const file = await this.storage.getFile(this.upload.files[0]!.fileId)
        this.text = (await file!.buffer()).toString()
      }
      download() { this.context.returnFile(this.text, 'notes.txt', 'text/plain') }
    }`,
  'views/notes.dothtml': `@viewModel Notes
<dot:FileUpload UploadedFiles={value: upload} AllowedFileTypes=".txt" UploadCompleted={command: read()} />
<dot:Button Text="Download" Click={command: download()} />`,
})
let app

beforeAll(async () => {
  app = await startApp(files.root)
})
afterAll(async () => {
  await app?.close()
  await files.remove()
})

test('a file goes up and comes down, and a refusal is in the language of the page', async () => {
  const page = await openPage(app, '/notes', { headers: { 'accept-language': 'cs' } })
  await page.upload('Upload', { name: 'a (1).exe', content: 'MZ' })
  expect(page.state.upload.error).toBe('Povoleno je jen .txt, ne a (1).exe.')

  await page.upload('Upload', { name: 'a.txt', content: Buffer.from('Příliš') })
  expect(page.state.text).toBe('Příliš')
  await page.click('Download')
  expect(page.downloads.map(({ name, content }) => `${name} ${content}`)).toEqual([
    'notes.txt Příliš',
  ])
})
