import { mkdirSync, renameSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { App, dotwire, useApp } from '../support/app.js'

const page = (directives, binding = 'text') =>
  `${directives}\n<output>{{resource: ${binding}}}</output>`

async function shown(app, path) {
  const html = await (await fetch(`${app.url}/${path}`)).text()
  return /<output>(.*)<\/output>/.exec(html)?.[1] ?? `${html}\n${app.output}`
}

describe('an app of nothing but its own files', () => {
  const app = useApp({
    'app/sales/list.ts': `export class List { text = 'sales' }\nexport enum Tone { Loud = 'sales tone' }`,
    'app/stock-room/list.ts': `export class List { text = 'stock' }\nexport enum Tone { Loud = 'stock tone' }`,
    'app/named.ts': `export default class Named { text = 'named default' }`,
    'app/anonymous.ts': `import Clock from './tools/clock'
      export default class { text: string; constructor(clock: Clock) { this.text = clock.now } }`,
    'app/tools/clock.ts': `import type { Zone } from '.'
      export default class Clock { now: string; constructor(zone: Zone) { this.now = 'noon ' + zone.name } }`,
    'app/tools/index.ts': `export * from './zone.js'`,
    'app/tools/zone.ts': `export class Zone { name = 'UTC' }`,
    'app/lent.ts': `import { Router, type Request } from 'express'
      import { observable, type Observable } from 'knockout'
      import { EOL } from 'node:os'
      import { sep } from 'path'
      const word: Observable<Request['method']> = observable('lent')
      export class Lent { text = [word(), typeof Router, typeof EOL, typeof sep].join(' ') }`,
    'app/prices.json': '{ "tea": 3 }',
    'app/plain.js': 'export const currency = "EUR"',
    'app/plain.d.ts': 'export const currency: string',
    'app/prices.mts': `import prices from './prices.json'
      import { currency } from './plain.js'
      export class Prices { text = prices.tea + ' ' + currency }`,
    'server.ts': `import express from 'express'
      import { dotwire } from 'dotwire'
      express().use(await dotwire({ root: '.' }))
      throw new Error('server.ts is not part of the bundle')`,
    ...Object.fromEntries(
      [
        'test/a.ts',
        'app/a.test.ts',
        'app/a.spec.mts',
        'app/__tests__/a.ts',
        'e2e/a.ts',
        'vitest.config.mts',
      ].map((path) => [path, `import { test } from 'vitest'\nexport class Named {}`]),
    ),

    'views/qualified.dothtml': page('@viewModel Shop.Sales.List, Shop'),
    'views/dashed.dothtml': page('@viewModel StockRoom.List'),
    'views/deep/module.dothtml': page('@viewModel ../../app/sales/list'),
    'views/namespace.dothtml': page('@import Shop.StockRoom\n@viewModel List', 'text + Tone.Loud'),
    'views/imported.dothtml': page('@viewModel object\n@import ../app/sales/list.ts', 'Tone.Loud'),
    'views/alias.dothtml': page('@viewModel object\n@import T = StockRoom.Tone', 'T.Loud'),
    'views/inline.dothtml': page('@viewModel object', 'Sales.Tone.Loud'),
    'views/named.dothtml': page('@viewModel Named'),
    'views/anonymous.dothtml': page('@viewModel ../app/anonymous.js'),
    'views/lent.dothtml': page('@viewModel Lent'),
    'views/prices.dothtml': page('@viewModel Prices'),
    'views/čaj a káva/index.dothtml': page('@viewModel Named'),
    'views/folder.dothtml/notes.txt': '',
    'views/.#lock.dothtml': '<<',
  })

  test.each([
    ['qualified', 'sales'],
    ['dashed', 'stock'],
    ['deep/module', 'sales'],
    ['namespace', 'stockstock tone'],
    ['imported', 'sales tone'],
    ['alias', 'stock tone'],
    ['inline', 'sales tone'],
    ['named', 'named default'],
    ['anonymous', 'noon UTC'],
    ['lent', 'lent function string string'],
    ['prices', '3 EUR'],
    ['čaj a káva', 'named default'],
  ])('/%s shows "%s"', async (path, text) => {
    expect(await shown(app, path)).toBe(text)
  })
})

describe('a project with packages, built and then moved', () => {
  const library = (name, manifest, files) =>
    Object.fromEntries(
      Object.entries({ 'package.json': JSON.stringify({ name, ...manifest }), ...files }).map(
        ([path, text]) => [`before #1/node_modules/${name}/${path}`, text],
      ),
    )
  const site = (files) =>
    Object.fromEntries(
      Object.entries(files).map(([path, text]) => [`before #1/my site/${path}`, text]),
    )
  const declared = 'export const word: string'

  const workspace = new App({
    ...library(
      'modern',
      { type: 'module', exports: './index.js' },
      {
        'index.js': `export const word = await Promise.resolve('esm')`,
        'index.d.ts': declared,
      },
    ),
    // Node's own interop sees no names in this one, as in lodash.
    ...library(
      '@old/school',
      { main: 'main.js' },
      {
        'main.js': `module.exports = Object.fromEntries([['word', 'cjs']])`,
        'main.d.ts': declared,
        'part.js': `module.exports = () => require('fs').readFileSync(__dirname + '/word.txt', 'utf8')`,
        'part.d.ts': 'declare function read(): string\nexport = read',
        'word.txt': 'subpath',
      },
    ),
    ...library(
      'transpiled',
      {},
      {
        'index.js': `exports.__esModule = true; exports.default = 'default'`,
        'index.d.ts': 'declare const word: string\nexport default word',
      },
    ),
    'before #1/linked/package.json': '{ "name": "linked", "exports": "./index.ts" }',
    'before #1/linked/index.ts': `export enum Linked { word = 'linked' }`,
    'before #1/shared/greeter.ts': `export class Words { hello = 'outside' }
      export class Greeter { constructor(readonly words: Words) {} }`,
    'before #1/tsconfig.base.json': `{ "compilerOptions": { "paths": { "@/*": ["./my site/src/*"], "shared/*": ["./shared/*"] } } }`,
    ...site({
      'package.json': '{ "private": true }',
      'tsconfig.json': `{
        // Much as \`tsc --init\` writes it.
        "extends": "../tsconfig.base.json",
        "include": ["src"],
        "exclude": ["src/old"],
        "compilerOptions": {
          "rootDir": "src", "outDir": "out", "module": "nodenext", "target": "esnext", "types": [],
          "declaration": true, "declarationMap": true, "strict": true, "isolatedModules": true,
          "noUncheckedIndexedAccess": true, "exactOptionalPropertyTypes": true,
          "verbatimModuleSyntax": true, "noImplicitReturns": true, "allowUnreachableCode": false,
        },
      }`,
      'scripts/deploy.ts': `import 'not-installed'\nexport const a: string = 1`,
      'src/old/pages.ts': `export class Aliased { text: string = 1 }`,
      'src/word.ts': `export const word = 'alias'`,
      'src/note.txt': 'beside the source',
      'src/pages.ts': `import { readFileSync } from 'node:fs'
        import { word as cjs } from '@old/school'
        import part from '@old/school/part'
        import { Linked } from 'linked'
        import { word as esm } from 'modern'
        import type { Greeter } from 'shared/greeter'
        import transpiled from 'transpiled'
        import { word } from '@/word'
        export class Aliased { text = word }
        export class Packages { text = [esm, cjs, part(), transpiled, Linked.word].join(' ') }
        export class Outside { text: string; constructor(greeter: Greeter) { this.text = greeter.words.hello } }
        export class Files {
          url = readFileSync(new URL('note.txt', import.meta.url), 'utf8')
          meta = readFileSync(import.meta.dirname + '/note.txt', 'utf8')
          classic = readFileSync(__dirname + '/note.txt', 'utf8')
          text = 'import.meta.url'
          stack = new Error().stack!.split('\\n')[1]!
        }`,
      'views/aliased.dothtml': page('@viewModel Aliased'),
      'views/packages.dothtml': page('@viewModel Packages'),
      'views/outside.dothtml': page('@viewModel Outside'),
      'views/files.dothtml': page('@viewModel Files', `[url, meta, classic, text].join(', ')`),
      'views/stack.dothtml': page('@viewModel Files', 'stack'),
    }),
  })
  const top = workspace.root
  afterAll(() => Object.assign(workspace, { root: top }).remove())

  beforeAll(async () => {
    symlinkSync('../linked', join(top, 'before #1/node_modules/linked'))
    workspace.root = join(top, 'before #1/my site')
    await workspace.build()
    mkdirSync(join(top, 'deeper'))
    renameSync(join(top, 'before #1'), join(top, 'deeper/after 100%'))
    workspace.root = join(top, 'deeper/after 100%/my site')
  })

  describe.each(['start', 'dev'])('under %s', (command) => {
    beforeAll(() => workspace.serve(command))
    test.each([
      ['aliased', 'alias'],
      ['packages', 'esm cjs subpath default linked'],
      ['outside', 'outside'],
      ['files', 'beside the source, beside the source, beside the source, import.meta.url'],
      ['stack', expect.stringContaining('/after 100%/my site/src/pages.ts:17:')],
    ])('/%s', async (path, text) => {
      expect(await shown(workspace, path)).toEqual(text)
    })
  })
})

test('a tsconfig.json written for TypeScript 5 still works', async () => {
  const app = new App({
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        target: 'es5',
        lib: ['es5'],
        module: 'commonjs',
        moduleResolution: 'node',
        strict: false,
        baseUrl: 'src',
        paths: { '~/*': ['lib/*'] },
      },
    }),
    'src/lib/word.ts': `export const word = 'aliased'`,
    'src/other.ts': `export const other = 'based'`,
    'src/home.ts': `import { word } from '~/word'
      import { other } from 'other'
      export class Home { words = [word, other]; loose(untyped) {} }`,
    'views/index.dothtml': `@viewModel Home
      <output><dot:Repeater DataSource="{value: words}" RenderWrapperTag="false">{{value: _this}}</dot:Repeater></output>`,
  })
  onTestFinished(() => app.remove())
  await (await app.build()).serve()
  expect(await shown(app, '')).toMatch(/aliased.*based/)
})

test('a viewmodel is checked even if tsconfig.json leaves it out', async () => {
  const app = new App({
    'tsconfig.json': '{ "include": ["src"] }',
    'app/home.ts': `export class Home { text: string = 1 }`,
    'views/index.dothtml': page('@viewModel Home'),
  })
  onTestFinished(() => app.remove())
  expect((await dotwire(['check', app.root])).stdout).toMatch(/^app\/home.ts:1:21 error type_error/)
})
