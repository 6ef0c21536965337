import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { App } from '../support/app.js'
import { INSTALL_TIMEOUT, packTarball, run, snapshotRepository } from '../support/packages.js'
import { Session } from '../support/session.js'

const scratch = mkdtempSync(join(tmpdir(), 'dotwire-packaging-'))
afterAll(() => rmSync(scratch, { recursive: true, force: true }), INSTALL_TIMEOUT)

const FILES = {
  'package.json': '{ "private": true, "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      module: 'nodenext',
      experimentalDecorators: true,
      skipLibCheck: true,
      noEmit: true,
    },
  }),
  'views/index.dothtml': `@viewModel Home
    <p>{{value: text}}</p><dot:Button Text="Greet" Click="{command: greet()}" />`,
  'app/home.ts': `import { MinLength } from 'class-validator'
    import { ViewModelBase } from 'dotwire'
    export class Greeter { greet(name: string) { return 'Hello, ' + name } }
    export class Home extends ViewModelBase {
      @MinLength(2) name = 'Ada'
      text = 'Installed'
      constructor(private greeter: Greeter) { super() }
      greet() { this.text = this.greeter.greet(this.name) }
    }`,
  'model.json': JSON.stringify({
    entities: [{ name: 'Note', access: 'public', properties: [{ name: 'Text' }] }],
  }),
  'views/admin/notes/list-actions/own.dotcontrol': '@viewModel AdminList\n<b>Own action</b>',
  'app/types.ts': `export type { AdminList, AdminViewModel, FormField } from 'dotwire/admin'
    import type * as client from 'dotwire/client'
    import { defineControl } from 'dotwire/compiler'
    import { defineApp } from 'dotwire'
    // @ts-expect-error
    defineApp({ culture: 1 })
    // @ts-expect-error
    defineControl(1)
    // @ts-expect-error
    export type Missing = typeof client.missing`,
}

async function installAndServe(source) {
  const app = new App(FILES, { admin: true })
  onTestFinished(() => app.remove(), INSTALL_TIMEOUT)
  await run(app.root, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source)
  expect(existsSync(join(app.root, 'node_modules/dotwire/LICENSE'))).toBe(true)
  expect(await run(app.root, 'npx', '--no', '--', 'tsc', '--listFiles')).not.toContain('kysely')
  const inFull = await run(app.root, 'npx', '--no', '--', 'tsc', '--skipLibCheck', 'false').catch(
    String,
  )
  expect(inFull.match(/^.*error TS.*/gm)).toBeNull()
  expect(await run(app.root, 'npx', '--no', 'dotwire', 'build')).toContain('Built 1 view')

  // A deployment is built in one place and run in another.
  renameSync(app.root, (app.root += ' deployed'))
  app.cli = join(app.root, 'node_modules/.bin/dotwire')
  for (const command of ['start', 'dev']) {
    const page = await Session.open((await app.serve(command)).url)
    expect(page.html).toContain('Installed')
    expect((await Session.open(`${app.url}/admin/notes`)).html).toContain('Own action')
    expect(JSON.stringify(await page.command('greet()'))).toContain('Hello, Ada')
    expect(JSON.stringify(await page.command('greet()', { patch: { name: 'A' } }))).toContain(
      'longer than or equal to 2',
    )
  }
}

test(
  'an app installs the tarball, type-checks, builds and serves',
  { timeout: INSTALL_TIMEOUT },
  async () => installAndServe(await packTarball(scratch)),
)

test('an app does the same from a git URL', { timeout: INSTALL_TIMEOUT }, async () =>
  installAndServe(await snapshotRepository(join(scratch, 'repository'))),
)
