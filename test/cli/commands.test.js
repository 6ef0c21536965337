import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { App, CHECKOUT, dotwire, useApp } from '../support/app.js'

const FILES = {
  'views/index.dothtml': '@viewModel Home\n<p>{{value: text}}</p>',
  'home.ts': `import { ViewModelBase } from 'dotwire'
    export class Home extends ViewModelBase {
      text = 'Welcome'
      async init() {
        if (!this.context.request.query['slow']) return
        console.log('waiting')
        await new Promise((resolve) => process.once('SIGTERM', () => setTimeout(resolve, 100)))
      }
    }`,
}

test.each([
  [['bulid'], 'There is no command "bulid". Did you mean `dotwire build`?'],
  [['Build'], 'Did you mean `dotwire build`?'],
  [['init', 'shop'], 'Did you mean `dotwire new`?'],
  [['gen', 'types'], 'Did you mean `dotwire generate`?'],
  [['generate', 'typse'], 'Did you mean `dotwire generate types`?'],
  [['help', 'strat'], 'Did you mean `dotwire start`?'],
  [['constructor'], 'There is no command "constructor". `dotwire help` lists them.'],
  [['--verison'], 'There is no flag --verison. Did you mean --version?'],
  [['build', '--port', '1'], 'build does not take --port. It goes with dev and start.'],
  [['dev', '--prot', '1'], 'dev does not take --prot. Did you mean --port?'],
  [['dev', '-p', '1'], 'dev does not take -p. Did you mean --port?'],
  [['dev', '-host', 'a'], 'dev does not take -host. Did you mean --host?'],
  [['migrate', '--dryRun'], 'Did you mean --dry-run?'],
  [['dev', '--open'], 'Usage: dotwire dev [dir] [--port N] [--host HOST]'],
  [['dev', '--constructor'], 'dev does not take --constructor.'],
  [['dev', '--port'], '--port needs a value: --port N.'],
  [['dev', '--port', '--host', 'a'], '--port needs a value: --port N.'],
  [['migrate', '--yes=no'], '--yes takes no value.'],
  [['new'], 'new needs <dir>.'],
  [['new', ''], 'new needs <dir>.'],
  [['new', 'my', 'shop'], '"shop" is one too many.'],
  [['reset-password'], 'reset-password needs <userName>.'],
  [['start', '--port', '70000'], 'from 0 to 65535'],
  [['start', '--host='], 'The host is empty'],
  [['check', 'a', 'b'], 'takes one folder'],
  [['check', '--syntax'], 'at least one file'],
])('%j is a usage error of one line', async (args, words) => {
  const { status, stderr } = await dotwire(args)
  expect(stderr).toContain(words)
  expect(stderr).toMatch(/^dotwire: .*\n$/)
  expect(status).toBe(2)
})

test('--help and --version', async () => {
  const { version } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'))
  expect(await dotwire(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' })
  expect(await dotwire(['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Usage/),
  })
})

test.each([
  ['help', 'start'],
  ['start', '--help'],
  ['start', '-h'],
])('%s %s lists the flags of that command', async (...args) => {
  const { status, stdout } = await dotwire(args)
  expect(stdout).toMatch(/^Usage: dotwire start .*\n {2}--workers N +Serve it in N processes/s)
  expect(status).toBe(0)
})

test.each([
  ['18.20.4', false],
  ['20.18.3', false],
  ['20.19.0', true],
  ['21.7.3', false],
  ['22.12.0', false],
  ['22.13.0', true],
  ['24.0.0', true],
  ['31.0.0', true],
])('on a Node that calls itself %s, running is %s', async (version, runs) => {
  const disguise = `Object.defineProperty(process.versions,'node',{value:'${version}'})`
  const env = { ...process.env, NODE_OPTIONS: `--import data:text/javascript,${disguise}` }
  const refusal = `dotwire: This is Node ${version}. Dotwire runs on Node 20.19+, 22.13+, 24 and later.\n`
  const importing = [process.execPath, [join(CHECKOUT, 'dist/testing/index.js')], { env }]
  if (!runs) expect(String(spawnSync(...importing).stderr)).toContain(`This is Node ${version}.`)
  expect(await dotwire(['--version'], { env })).toMatchObject(
    runs ? { status: 0, stderr: '' } : { status: 1, stdout: '', stderr: refusal },
  )
})

describe('check and build', () => {
  const app = new App({ ...FILES, 'loose/a.dothtml': '@viewModel Nothing\n<x:Y Z="{value: z}" />' })
  const run = (...args) => dotwire(args, { cwd: app.root })
  afterAll(() => app.remove())

  test.each(['dev', 'build', 'check', 'start'])(
    '%s names a folder that is no app',
    async (command) => {
      const { status, stderr } = await run(command, 'loose')
      expect(stderr).toMatch(/^dotwire: .*loose.*(no views folder|dotwire build).*\n$/)
      expect(status).toBe(1)
    },
  )

  test('a sound app passes, in the current folder, and nothing is written', async () => {
    expect(await run('check')).toEqual({ status: 0, stdout: 'No problems found.\n', stderr: '' })
    expect(existsSync(join(app.root, '.dotwire'))).toBe(false)
  })

  test('a warning is printed, and fails nothing', async () => {
    app.write({ 'views/other.dothtml': '@viewModel Home\n<a href="javascript:a()">a</a>' })
    const { status, stdout } = await run('build')
    expect(stdout).toMatch(/warning inline_script_blocked.*0 errors, 1 warning.*Built 2 views/s)
    expect(status).toBe(0)
  })

  test('an error has its place and a code frame, and the last build stays', async () => {
    const manifest = () => readFileSync(join(app.root, '.dotwire/manifest.json'), 'utf8')
    const before = manifest()
    app.write({ 'views/other.dothtml': '@viewModel Home\n<p>{{value: txet}}</p>' })
    for (const command of ['check', 'build']) {
      const { status, stdout } = await run(command)
      expect(stdout).toMatch(/^views\/other.dothtml:2:13 error member_unknown .*`text`/)
      expect(stdout).toContain('  2 | <p>{{value: txet}}</p>\n    |             ^^^^\n')
      expect(status).toBe(1)
    }
    expect(manifest()).toBe(before)
  })

  test('--syntax needs no viewmodels or controls', async () => {
    expect(await run('check', '--syntax', 'loose/a.dothtml', '--json')).toMatchObject({
      status: 0,
      stdout: '[]\n',
    })

    app.write({ 'loose/b.dothtml': '<p>\n{{value: 1 + }}</p>' })
    const { status, stdout } = await run(
      'check',
      '--syntax',
      'loose/a.dothtml',
      'loose/b.dothtml',
      '--json',
    )
    expect(JSON.parse(stdout)).toEqual([
      {
        file: 'loose/b.dothtml',
        line: 2,
        column: 14,
        severity: 'error',
        code: 'token_unexpected',
        message: expect.any(String),
      },
    ])
    expect(status).toBe(1)

    const missing = await run('check', '--syntax', 'loose/c.dothtml')
    expect(missing).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Cannot read loose/c.dothtml'),
    })
  })
})

test('neither a part of an app nor the folder around it passes for one', async () => {
  const around = new App({
    'shop/dotwire.config.ts': 'export default {}',
    'shop/views/index.dothtml': '@viewModel Nothing',
    'shop/app/data/note.ts': `import { Entity } from 'dotwire/entities'
      @Entity() export class Note { id = 0 }`,
  })
  onTestFinished(() => around.remove())
  const checkIn = (folder) => dotwire(['check'], { cwd: join(around.root, folder) })
  for (const part of ['shop/app', 'shop/app/data'])
    expect(await checkIn(part)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/is only a part of an app\. Run this in .*shop\.\n$/),
    })
  expect(await checkIn('.')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not a Dotwire app'),
  })
})

describe('start', () => {
  const app = useApp(FILES)

  test('listens on 127.0.0.1, and keeps a secret of its own', async () => {
    expect(app.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)
    expect(await (await fetch(app.url)).text()).toContain('Welcome')
    expect((await fetch(`${app.url}/nothing`)).status).toBe(404)
    expect((await fetch(`${app.url}/_dotwire/dev.js`)).status).toBe(404)
    expect(statSync(join(app.root, 'data/secret')).mode & 0o777).toBe(0o600)
  })

  test('reads PORT and HOST, lets flags win, and names a port that is taken', async () => {
    const { port } = new URL(app.url)
    const start = (env, ...flags) =>
      dotwire(['start', app.root, ...flags], { env: { ...process.env, ...env } })
    const taken = {
      status: 1,
      stdout: '',
      stderr: `dotwire: Cannot listen on 127.0.0.1:${port}: it is in use. Choose another with --port.\n`,
    }
    expect(await start({ PORT: port, HOST: '' })).toEqual(taken)
    expect(
      await start({ PORT: 'x', HOST: 'localhost' }, '--port', port, '--host', '127.0.0.1'),
    ).toEqual(taken)

    const byNpm = { npm_lifecycle_event: 'start', npm_lifecycle_script: 'dotwire start' }
    expect((await start({ ...byNpm, PORT: port, HOST: '' })).stderr).toContain(
      'Choose another with `npm run start -- --port N`.',
    )

    await app.serve('start', { HOST: 'localhost' })
    expect(app.url).toBe(`http://localhost:${port}`)
  })

  test.each(['dev', 'start'])('%s names a taken port before it runs the app', async (command) => {
    const other = new App({
      ...FILES,
      'dotwire.config.ts': `console.log('ran')\nexport default {}`,
    })
    onTestFinished(() => other.remove())
    await other.build()
    await app.serve()
    expect(await dotwire([command, other.root, '--port', new URL(app.url).port])).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^dotwire: Cannot listen .* it is in use\..*\n$/),
    })
  })

  test('finishes running requests when it is told to stop', async () => {
    await app.serve()
    const answer = fetch(`${app.url}/?slow=1`)
    await expect.poll(() => app.output).toContain('waiting')
    await app.stop('SIGTERM')
    expect(await (await answer).text()).toContain('Welcome')
  })

  test('loads neither TypeScript nor esbuild, which dev does', async () => {
    app.write({
      'hooks.mjs': `import { writeSync } from 'node:fs'
        export function load(url, context, next) { writeSync(2, 'loaded ' + url + '\\n'); return next(url, context) }`,
      'register.mjs': `import { register } from 'node:module'\nregister('./hooks.mjs', import.meta.url)`,
    })
    const NODE_OPTIONS = `--import ${pathToFileURL(join(app.root, 'register.mjs')).href}`
    const toolsLoadedBy = async (command) => {
      await app.serve(command, { NODE_OPTIONS })
      expect(await (await fetch(app.url)).text()).toContain('Welcome')
      return new Set(
        app.output.match(/(?<=node_modules\/)(typescript|esbuild)(?=\/)|(?<=dist\/)compiler/g),
      )
    }
    expect(await toolsLoadedBy('start')).toEqual(new Set())
    expect(await toolsLoadedBy('dev')).toEqual(new Set(['typescript', 'esbuild', 'compiler']))
  })
})

test('start shows where the app’s own code failed', async () => {
  const app = new App({
    ...FILES,
    'dotwire.config.ts': `\nthrow new Error('No database')\nexport default {}`,
  })
  onTestFinished(() => app.remove())
  await app.build()
  const { status, stderr } = await dotwire(['start', app.root, '--port', '0'])
  expect(stderr).toMatch(/No database\n.*dotwire\.config\.ts:2:7/)
  expect(status).toBe(1)
})
