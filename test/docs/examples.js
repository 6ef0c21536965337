/**
 * The manual's examples as apps. A page's whole files make one. A fragment, whose fence says `in PATH`,
 * takes the place of the line EXAMPLE in the file of that path in context/PAGE.md, which adds its files
 * to that app. context/PAGE.NAME.md is an app of its own, for fragments that would clash with the page's
 * files. A context's `sh` fence may `cp` from the checkout, and run `dotwire`.
 */
import { cpSync, readdirSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import { transformSync } from 'esbuild'
import { App, CHECKOUT, dotwire } from '../support/app.js'
import { fencesIn, read } from '../support/manual.js'

const CONTEXTS = 'test/docs/context'
const MARKER = /^ *EXAMPLE$/m

/** Commands, output, and the settings of programs that the tests do not have. */
const NOT_COMPILED = ['sh', 'text', 'nginx', 'dockerfile', 'lua', 'vim']

/** The extensions of the files that `dotwire check` reads even if nothing names them. */
const CHECKED = { ts: ['.ts'], html: ['.dothtml', '.dotmaster', '.dotcontrol'], csv: ['.csv'] }

const parseAs = (loader) => (text) => {
  const [warning] = transformSync(text, { loader }).warnings
  if (warning) throw new Error(warning.text)
}

/** For what has no types to check. */
const PARSERS = { js: parseAs('js'), css: parseAs('css'), json: JSON.parse }

/** By name, with the page's own under its name alone. */
export function contextsOf(page) {
  const name = basename(page, '.md')
  const own = readdirSync(join(CHECKOUT, CONTEXTS)).filter((file) => file.split('.')[0] === name)
  const entries = own.map((file) => [basename(file, '.md'), fencesIn(read(`${CONTEXTS}/${file}`))])
  return { [name]: [], ...Object.fromEntries(entries) }
}

/** Says why for each fence that no app would check, or whose text cannot be parsed. */
export function faultsOf(fences, contexts) {
  const hosts = Object.values(contexts)
    .flat()
    .filter(({ text }) => MARKER.test(text))
  const faultOf = ({ language, path, host, text }, index) => {
    if (NOT_COMPILED.includes(language)) return undefined
    if (host)
      return hosts.some((it) => it.path === host)
        ? undefined
        : `${CONTEXTS} has no EXAMPLE in ${host}`
    if (path && fences.findIndex((it) => it.path === path) < index) return `${path} is given twice`
    if (Object.hasOwn(PARSERS, language) && (path || language === 'json')) {
      try {
        return void PARSERS[language](text)
      } catch (error) {
        return error.message
      }
    }
    return CHECKED[language]?.includes(extname(path ?? ''))
      ? undefined
      : 'Nothing compiles this. Name its file, as in ```ts app/cart.ts, or see test/docs/examples.js'
  }
  return [
    ...fences.flatMap((fence, index) => {
      const fault = faultOf(fence, index)
      return fault ? `line ${fence.line}: ${fault}` : []
    }),
    ...hosts
      .filter(({ path }) => !fences.some(({ host }) => host === path))
      .map(({ path }) => `No example is in ${path}`),
  ]
}

export function appsOf(fences, contexts) {
  const filled = ({ path, text }) => {
    const fragments = fences.filter(({ host }) => host === path).map((it) => it.text)
    return [path, text.replace(MARKER, () => fragments.join('\n'))]
  }
  return Object.entries(contexts)
    .map(([name, context]) => ({
      name,
      files: Object.fromEntries([
        ...(name.includes('.')
          ? []
          : fences.filter(({ path }) => path).map((it) => [it.path, it.text])),
        ...context.filter(({ path }) => path).map(filled),
      ]),
      setUp: context
        .filter(({ language }) => language === 'sh')
        .flatMap(({ text }) => text.trim().split('\n')),
    }))
    .filter(({ files }) => Object.keys(files).length > 0)
}

async function run(line, { root }) {
  const [program, ...args] = line.split(' ')
  if (program === 'cp')
    return cpSync(join(CHECKOUT, args[0]), join(root, args[1]), { recursive: true })
  const { status, stdout, stderr } = await dotwire(args, { cwd: root })
  if (status !== 0) throw new Error(`${line} failed:\n${stdout}${stderr}`)
}

export async function diagnosticsIn({ files, setUp }) {
  const app = new App({ 'views/.keep': '', ...files }, { admin: true })
  try {
    for (const line of setUp) await run(line, app)
    return await app.check()
  } finally {
    await app.remove()
  }
}
