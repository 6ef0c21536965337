import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { checkModel } from '../../../dist/entities/index.js'
import { App, diagnosticsOf } from '../../support/app.js'
import { endpoint, entity } from './support.js'

/** Each problem, with the text of the file from its place on. */
function problemsOf(model) {
  const text = JSON.stringify(model, null, 2)
  const app = new App({ 'model.json': text })
  onTestFinished(() => app.remove())
  return checkModel(join(app.root, 'model.json')).problems.map((it) => ({
    ...it,
    rest: text.split('\n')[it.line - 1].slice(it.column - 1),
  }))
}

test('a syntax error is reported at its place in the script and in the file', () => {
  const entities = [
    entity('Note', { Text: 'string' }, { 'Pre Create': 'log("a")\nif (1 +* 2) {}' }),
  ]
  expect(problemsOf({ entities })).toMatchObject([
    {
      code: 'script_syntax',
      message:
        'The Pre Create interceptor of Note has a syntax error in line 2, column 8: Unexpected token.',
      rest: '* 2) {}"',
    },
  ])
})

test.each(
  [
    ['}); (async function () {', 'script_syntax', '});'],
    [`//${'x'.repeat(500_000)}`, 'script_syntax', '//x'],
    ['db.query("A").where(x => /a/.test(x.Name))', 'script_lambda', '/a/'],
    [
      'const all = (await db.query("A")).take(5); all.sum(x => { log(x) })',
      'script_lambda',
      '{ log',
    ],
    ['db.query("A").select(({ Name }) => Name)', 'script_lambda', '({ Name'],
  ].map((it) => [it[0].slice(0, 70), ...it]),
)('%s is reported', (_, script, code, start) => {
  const [problem, other] = problemsOf({ endpoints: [endpoint('one', script)] })
  expect([problem.code, problem.rest.slice(0, start.length), other]).toEqual([
    code,
    start,
    undefined,
  ])
})

test('functions that are not given to a query may do anything', () => {
  const script =
    '(await db.query("A").toList()).filter(x => /a/.test(x)); _.groupBy([], x => x & 1)'
  expect(problemsOf({ endpoints: [endpoint('one', script)] })).toEqual([])
})

test.each([
  ['/api/Notes/stats', 'route_taken'],
  ['/api/account/login', 'route_taken'],
  ['/api/{any}', 'route_taken'],
  ['/health', 'route_taken'],
  ['/api/custom/{id}/{id}', 'route_invalid'],
  ['/api/custom/{id:int}', 'route_invalid'],
  ['/notes/stats', undefined],
])('the route %s gives %s', (route, code) => {
  const model = {
    entities: [entity('Note', { Text: 'string' })],
    endpoints: [endpoint('one', 'return 1', { route })],
  }
  expect(problemsOf(model).map((it) => it.code)).toEqual(code ? [code] : [])
})

test('dotwire check finds the scripts of classes and of the fluent API', async () => {
  const diagnostics = await diagnosticsOf({
    'note.ts': `import { Entity } from 'dotwire/entities'
@Entity({ interceptors: [{ action: 'create', stage: 'pre', script: 'let 1' }] })
export class Note { id = 0 }`,
    'dotwire.config.ts': `import { defineApp } from 'dotwire'
import { defineEntities } from 'dotwire/entities'
export default defineApp({ entities: defineEntities((model) => {
  model.endpoint('one', { route: '/one', script: \`log(1)
    return )\` })
}) })`,
  })
  expect(diagnostics.map(({ code, file, line }) => [code, file.split('/').at(-1), line])).toEqual(
    expect.arrayContaining([
      ['script_syntax', 'note.ts', 2],
      ['script_syntax', 'dotwire.config.ts', 5],
    ]),
  )
})
