import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp({
  'app/list.ts': `
    export class List {
      title = ''
      titles: string[] = []
      add(title: string) { this.titles.push(title) }
    }`,
  'views/index.dothtml': `@viewModel List
    <dot:TextBox id="title" Text="{value: title}" />
    <dot:Button id="add" Text="Add" Click="{command: add(title)}" />
    <p>{{value: titles.join()}}</p>`,
})
const open = useBrowser()

test('a second click is ignored, unless its arguments have changed', async () => {
  const page = await open(app.url)
  const release = await page.holdAnswers()
  await page.fill('#title', 'a')
  await page.dblclick('#add')
  await page.fill('#title', 'b')
  await page.dblclick('#add')
  release()
  await page.text('p').toBe('a,b')
  expect(page.posts).toHaveLength(2)
})
