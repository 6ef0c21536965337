import { expect, test } from 'vitest'
import { fencesIn, PAGES, read } from '../support/manual.js'
import { appsOf, contextsOf, diagnosticsIn, faultsOf } from './examples.js'

// test/tutorial follows that page word for word.
const pages = PAGES.filter((page) => page !== 'docs/tutorial.md').map((page) => ({
  page,
  fences: fencesIn(read(page)),
  contexts: contextsOf(page),
}))
const apps = pages.flatMap(({ fences, contexts }) => appsOf(fences, contexts))

test('every fence is compiled or parsed, or holds commands or output', () => {
  const faults = pages.flatMap(({ page, fences, contexts }) =>
    faultsOf(fences, contexts).map((fault) => `${page}, ${fault}`),
  )
  expect(faults).toEqual([])
  expect(apps.map(({ name }) => name)).toContain('README')
})

test.each(apps.map((app) => [app.name, app]))('the examples of %s compile', async (_, app) => {
  expect(await diagnosticsIn(app)).toEqual([])
})

const fence = (info, text = '') => `\`\`\`${info}\n${text}\n\`\`\`\n`

test.each([
  [fence(''), 'Nothing compiles this'],
  [fence('ts'), 'Nothing compiles this'],
  [fence('js'), 'Nothing compiles this'],
  [fence('html a.html'), 'Nothing compiles this'],
  [fence('html').replace(/^(?=.)/gm, '  '), 'Nothing compiles this'],
  [fence('ts in a.ts'), 'has no EXAMPLE in a.ts'],
  [fence('ts a.ts') + fence('ts a.ts'), 'a.ts is given twice'],
  [fence('json', '{ "a": 1, }'), 'JSON'],
  [fence('js a.js', 'let let'), 'let'],
  [fence('css a.css', 'a { color red }'), 'Expected ":"'],
])('the rule catches %j', (markdown, fault) => {
  expect(faultsOf(fencesIn(markdown), {})).toEqual([expect.stringContaining(fault)])
})

test('a mistake in a fragment is found', async () => {
  const fences = fencesIn(fence('html in views/index.dothtml', '{{value: custmer}}'))
  const [app] = appsOf(fences, contextsOf('docs/bindings.md'))
  expect(await diagnosticsIn(app)).toMatchObject([{ code: 'member_unknown' }])
})
