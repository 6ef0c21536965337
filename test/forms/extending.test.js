import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'

const app = useApp({
  'models.ts': `
    import { UIHint } from 'dotwire'
    export class Review {
      @UIHint('stars', { most: 3 }) rating = 1
      pages = 10
      title = 'Plain'
      internalCode = 'x'
      createdBy = 'system'
    }
    export class Reviews {
      review = new Review()
      reviews = [new Review()]
      save() { this.review.title = 'Rated ' + this.review.rating }
    }`,
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    import { binding, tag, withAttributes, type FormBuilder } from 'dotwire/compiler'

    const list: FormBuilder = {
      fields: (content) => tag('ol', {}, content),
      field: ({ label, editor, errors }) => tag('li', {}, withAttributes(label, { class: 'own' }), editor, errors),
    }
    export default defineApp({
      autoUI: {
        editors: [
          ({ property: { display }, value, attributes }) =>
            display.hint === 'stars' &&
            tag('dot:TextBox', { Type: 'Range', Text: value, max: Number(display.hintOptions?.most), ...attributes }),
          ({ property, value, attributes }) =>
            property.type.kind === 'number' && tag('dot:TextBox', { Text: value, 'data-second': true, ...attributes }),
        ],
        columns: [
          ({ property, path, attributes }) =>
            property.display.hint === 'stars' &&
            tag('dot:GridViewTemplateColumn', attributes, binding(\`value: '★'.repeat(\${path})\`)),
        ],
        metadata: [
          ({ name }) => (name.startsWith('internal') ? { autoGenerateField: false } : undefined),
          ({ name }) => (name === 'createdBy' ? { name: 'Author', readOnly: true } : undefined),
        ],
        layouts: { list },
        defaultLayout: 'list',
      },
    })`,
  'views/index.dothtml': `@viewModel Reviews
    <auto:Form DataContext="{value: review}" />
    <dot:GridView DataSource="{value: reviews}"><auto:GridViewColumns /></dot:GridView>
    <dot:Button Text="Save" Click="{command: save()}" />`,
})
const open = useBrowser()

test("an app's providers and form builder shape forms and grids, and the first answer counts", async () => {
  const page = await open(app.url)
  await page.texts('ol > li > .own').toEqual(['Rating', 'Pages', 'Title', 'Author'])
  await page.texts('th').toEqual(['Rating', 'Pages', 'Title', 'Author'])
  await page.texts('td').toEqual(['★', '10', 'Plain', 'system'])
  expect(await page.$$eval('[data-second]', (all) => all.map(({ id }) => id))).toEqual([
    'pages__input',
  ])
  await page.getByLabel('Rating').press('End')
  await page.getByRole('button', { name: 'Save' }).click()
  await page.value('#title__input').toBe('Rated 3')
})

test('what a metadata provider calls read-only is so on the server', async () => {
  const session = await Session.open(app.url)
  const review = { ...session.state.review, createdBy: 'me' }
  expect((await session.command('save()', { state: { ...session.state, review } })).status).toBe(
    400,
  )
  expect((await session.command('save()', { state: session.state })).status).toBe(200)
})
