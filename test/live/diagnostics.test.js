import { expect, onTestFinished, test } from 'vitest'
import { App, diagnosticsOf } from '../support/app.js'

const on = (channel, received = '{command: reload()}') =>
  `<dot:Subscription Channel=${channel} Received=${received} />`

const MISTAKES = [
  [on('{resource: counted}', '{command: (count) => total = count}')],
  [on('{resource: counted.for(name)}', '{staticCommand: (count) => total = count}')],
  [on('"counts"'), 'Channel needs a resource binding'],
  [on('{resource: name}'), 'Channel needs a resource binding'],
  [on('{value: counted}'), 'Channel needs a resource binding'],
  [on('{resource: cuonted}'), 'cuonted'],
  [on('{resource: counted.for(true)}'), 'boolean'],
  [on('{resource: counted}', '{command: (count) => name = count}'), 'number'],
  [on('{resource: counted}', '{command: rename}'), 'string'],
  [on('{resource: counted}', '{command: (count: string) => rename(count)}'), 'string'],
  [on('{resource: sold}', '{command: (sale) => name = sale.titel}'), 'titel'],
  ['<dot:Subscription Channel={resource: counted} />', 'Received'],
  ['<dot:Subscription Received={command: reload()} />', 'Channel'],
]

/** These are found only in a view that has no other mistake. */
const LATE_MISTAKES = [
  [on('{resource: promised}', '{command: (promise) => reload()}'), 'is a promise'],
  [on('{resource: Page.own}'), 'exports no channel'],
]

const viewOf = (mistakes) => ['@viewModel Page', ...mistakes.map(([view]) => view)].join('\n')

test('each mistake is reported on its own line, without follow-up errors', async () => {
  const found = await diagnosticsOf({
    'app/page.ts': `
      import { Channel } from 'dotwire'
      export const counted = new Channel<number>('counts')
      export const sold = new Channel<{ title: string }>('sales')
      export const promised = new Channel<Promise<number>>('promises')
      export class Page {
        static own = new Channel<boolean>('own')
        name = ''
        total = 0
        reload() {}
        rename(name: string) {}
      }`,
    'views/index.dothtml': viewOf(MISTAKES),
    'views/late.dothtml': viewOf(LATE_MISTAKES),
  })
  for (const [view, mistakes] of Object.entries({ index: MISTAKES, late: LATE_MISTAKES })) {
    const byLine = mistakes.map((_, index) =>
      found
        .filter(({ file, line }) => file.endsWith(`${view}.dothtml`) && line === index + 2)
        .map(({ message }) => message),
    )
    expect(byLine).toEqual(
      mistakes.map(([, ...errors]) => errors.map((words) => expect.stringContaining(words))),
    )
  }
})

test('publishing a message of another type is an error at that call', async () => {
  const found = await diagnosticsOf({
    'app/page.ts': `import { Channel } from 'dotwire'
      export const counted = new Channel<number>('counts')
      export class Page { reload() { counted.for(1).publish('one') } }`,
    'views/index.dothtml': `@viewModel Page\n${on('{resource: counted}')}`,
  })
  expect(found).toMatchObject([{ file: expect.stringContaining('app/page.ts'), line: 3 }])
})

test('two channels of one name keep the app from starting', async () => {
  const app = new App({
    'app/page.ts': `import { Channel } from 'dotwire'
      export const [first, second] = [new Channel('news'), new Channel('news')]
      export class Page { reload() {} }`,
    'views/index.dothtml': `@viewModel Page\n${on('{resource: first}')}`,
  })
  onTestFinished(() => app.remove())
  await expect(app.build().then(() => app.serve())).rejects.toThrow('Two channels are named news')
})
