import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { Session } from '../support/session.js'

const app = useApp({
  'app/list.ts': `
    import type { IValidatableObject } from 'dotwire'
    export enum Rights { None = 0, Read = 1, Write = 2, Share = 4 }
    export enum Level { Low, Mid, High, Top, Peak }
    interface Checked extends IValidatableObject {}
    type Json = null | boolean | number | string | Json[] | { [key: string]: Json }
    export class List implements Checked {
      title = ''
      titles: string[] = []
      rights = Rights.Read
      level = Level.Low
      settings: Json = { sizes: [1, 'two', null] }
      add(title: string) { this.titles.push(title) }
      *validate() { if (this.title === 'bad') yield { message: 'Not that.' } }
    }`,
  'views/index.dothtml': `@viewModel List
    <dot:Button id="add" Text="Add" Click="{command: add(title)}" />
    <dot:Button Text="Allow" Click="{command: rights |= Rights.Share}" />
    <dot:Button Text="Wrap" Click="{command: settings = [settings]}" />
    <p>{{value: titles.join()}}</p>`,
})

test('an enum of bits holds their sums, and any other enum only its members', async () => {
  const page = await Session.open(app.url)
  expect((await page.command('rights |=')).patch).toEqual({ rights: 5 })
  expect((await page.command('rights |=', { patch: { rights: 8 } })).status).toBe(400)
  expect((await page.command('rights |=', { patch: { level: 5 } })).status).toBe(400)
})

test('a class validates itself through an interface that extends IValidatableObject', async () => {
  const page = await Session.open(app.url)
  const { invalid } = await page.command('add(title)', { patch: { title: 'bad' } })
  expect(invalid).toEqual([{ path: [], message: 'Not that.' }])
})

test('an alias may hold itself', async () => {
  const page = await Session.open(app.url)
  await page.command('settings = [', { patch: { settings: { more: [[{ deep: [true] }]] } } })
  expect(page.state.settings).toEqual([{ sizes: [1, 'two', null], more: [{ deep: [true] }] }])
})
