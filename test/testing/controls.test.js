import { afterAll, beforeAll, expect, test } from 'vitest'
import { openPage, startApp } from '../../dist/testing/index.js'
import { App } from '../support/app.js'

const files = new App({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({ 
      cultures: ['en', 'cs'],
      middleware: [(request, _, next) => { request.user = undefined; next() }],
    })`,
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
  'app/trip.ts': `
    export class Trip {
      countries = [{ id: 1, name: 'Chile' }, { id: 2, name: 'Peru' }]
      country: number | null = null
      stops: number[] = []
      seat = 'aisle'
      search = ''
      isAsking = false
      log: string[] = []
      note(text: string) { this.log.push(text) }
    }`,
  'views/trip.dothtml': `@viewModel Trip
<label>Country <dot:ComboBox DataSource={value: countries} SelectedValue={value: country} ItemValueBinding={value: id}
  ItemTextBinding={value: name} EmptyItemText="None" SelectionChanged={command: note("country " + country)} /></label>
<label>Stops <dot:MultiSelect DataSource={value: countries} SelectedValues={value: stops} ItemValueBinding={value: id}
  ItemTextBinding={value: name} /></label>
<dot:RadioButton Text="Aisle" CheckedItem={value: seat} CheckedValue="aisle" />
<dot:RadioButton Text="Window" CheckedItem={value: seat} CheckedValue="window" />
<dot:TextBox placeholder="Search" Text={value: search} TextInput={command: note(search)} PostBack.Debounce="300" />
<dot:Button Text="Book" Click={staticCommand: isAsking = true} />
<dot:ModalDialog Open={value: isAsking}>
  <dot:Button Text="Book" Click={command: note("booked"); isAsking = false}>
    <PostBack.Handlers><dot:ConfirmPostBackHandler Message="Pay now?" /></PostBack.Handlers>
  </dot:Button>
</dot:ModalDialog>
<dot:RouteLink RouteName="notes" Text="Notes" />`,
  'app/admin.ts': `
    import { Authorize } from 'dotwire'
    @Authorize({ roles: ['admin'] }) export class Admin {}`,
  'views/admin.dothtml': `@viewModel Admin
<dot:EnvironmentView Environments="Production">Live</dot:EnvironmentView>`,
  'resources/Texts.json': '{ "Next": "Next" }',
  'resources/Texts.cs.json': '{ "Next": "Dál" }',
  'public/second.css': '.folded { display: none }',
  'app/steps.ts': `
    import { ViewModelBase } from 'dotwire'
    export class Step extends ViewModelBase {
      amount = 1.5
      back() { this.context.redirectToUrl('/first') }
    }`,
  'views/spa.dotmaster': `@viewModel Step
<html><head><dot:ContentPlaceHolder ID="Head" /></head><body><dot:SpaContentPlaceHolder ID="Main" /></body></html>`,
  'views/first.dothtml': `@viewModel Step
@masterPage views/spa.dotmaster
<dot:Content ContentPlaceHolderID="Main">
  <dot:RouteLink RouteName="second" Query-culture="cs" Text={resource: Texts.Next} />
</dot:Content>`,
  'views/second.dothtml': `@viewModel Step
@masterPage views/spa.dotmaster
<dot:Content ContentPlaceHolderID="Head"><link rel="stylesheet" href="/second.css"></dot:Content>
<dot:Content ContentPlaceHolderID="Main">
  <i class="folded">Folded</i> <dot:TextBox id="amount" Text={value: amount} /> <b>{{value: amount * 2}}</b>
  <dot:Button Text="Back" Click={command: back()} />
</dot:Content>`,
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
  expect(page.downloads.map(({ name, content }) => `${name} ${content.toString()}`)).toEqual([
    'notes.txt Příliš',
  ])
})

test('lists, radio buttons, a debounce, a dialog and a question are driven', async () => {
  const questions = []
  const page = await openPage(app, '/trip', { confirm: (text) => questions.push(text) > 1 })
  await page.select('Country', 'Peru')
  await page.select('Stops', ['Chile', 'Peru'])
  await page.check('Window')
  await page.type('Search', 'Lima')
  expect(page.state).toMatchObject({ stops: [1, 2], seat: 'window', log: ['country 2', 'Lima'] })

  for (let count = 0; count < 3; count++) await page.click('Book')
  expect(questions).toEqual(['Pay now?', 'Pay now?'])
  expect(page.state.log).toEqual(['country 2', 'Lima', 'booked'])
  await page.click('Notes')
  expect(page.url).toBe('/notes')
})

test("a test's user meets the app's guards, whatever its own middleware says", async () => {
  const openAs = (user) => openPage(app, '/admin', { user })
  await expect(openAs(undefined)).rejects.toThrow('answered 401')
  await expect(openAs({ name: 'Bo' })).rejects.toThrow('answered 403')
  expect((await openAs({ name: 'Ada', roles: ['admin'] })).text()).toBe('Live')
})

test('SPA navigation is waited for, and brings the culture of the next page', async () => {
  const page = await openPage(app, '/first')
  const { document } = page
  await page.click('Next')
  expect([page.url, document.documentElement.lang]).toEqual(['/second?culture=cs', 'cs'])
  await page.type('#amount', '2,25')
  expect([page.text(), page.state.amount]).toEqual(['4,5', 2.25])
  await page.click('Back')
  expect([page.url, page.text()]).toEqual(['/first', 'Dál'])
  expect(page.document === document).toBe(true)
})
