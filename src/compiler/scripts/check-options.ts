import type { ScriptOptions } from '../../common/script-options.js'
import { CONTEXT_VARIABLE } from '../3-check/lower/context-variables.js'
import type { App } from '../app/app.js'
import type { Diagnostic, Problem } from '../diagnostics/diagnostic.js'
import {
  invalidResource,
  invalidRestClient,
  missingScriptFile,
  resourceCycle,
  unknownResource,
} from '../diagnostics/scripts.js'
import { NO_SPAN } from '../source-file.js'
import { findSource, namedResource, resourceNames, type PageAsset } from './named-resources.js'

/** A problem, and the texts that lead to its place within the option. */
type Finding = readonly [problem: Problem, ...trail: string[]]

const INTEGRITY = /^(sha(256|384|512)-[A-Za-z0-9+/]+={0,2}(\s+|$))+$/
const FROM_APP = "the app's folder, or from the name of an installed package"

export function checkScriptOptions(app: App, options: ScriptOptions): Diagnostic[] {
  const known = resourceNames(options)
  const inResources = Object.keys(options.resources ?? {}).flatMap((name): Finding[] => {
    const asset = namedResource(name, options)!
    const unknown = asset.dependencies.filter((dependency) => !known.includes(dependency))
    return [
      ...unknown.map((other): Finding => [unknownResource(other, known), name, other]),
      ...checkSource(name, asset, app.root),
    ]
  })
  return [
    ...[...inResources, ...findCycles(options)].map((found) => locate(found, 'resources', app)),
    ...checkRestClients(options, app.root).map((found) => locate(found, 'restClients', app)),
  ]
}

const checkRestClients = ({ restClients }: ScriptOptions, root: string): Finding[] =>
  Object.entries(restClients ?? {}).flatMap(([name, { module }]): Finding[] => {
    if (!/^[a-z_]\w*$/i.test(name) || CONTEXT_VARIABLE.test(name))
      return [[invalidRestClient(name), name]]
    return findSource(String(module), root)
      ? []
      : [[missingScriptFile(module, FROM_APP), name, module]]
  })

function checkSource(name: string, asset: PageAsset, root: string): Finding[] {
  const { kind, origin, source, integrity } = asset
  const invalid = (problem: string, hint: string, text: string): Finding[] => [
    [invalidResource(name, problem, hint), name, text],
  ]
  if (!['module', 'script', 'stylesheet'].includes(kind))
    return invalid(`has the kind \`${kind}\``, 'Use module, script or stylesheet.', kind)
  if (origin === 'url') {
    if (!URL.canParse(source)) return invalid('has no valid URL', 'Correct the address.', source)
    return integrity === undefined || INTEGRITY.test(integrity)
      ? []
      : invalid('has a malformed integrity', 'Write sha384- and the hash in base64.', integrity)
  }

  const file = findSource(source, root)
  if (!file) return [[missingScriptFile(source, FROM_APP), name, source]]
  if (integrity !== undefined)
    return invalid('is bundled, which changes its hash', 'Remove its integrity.', integrity)
  return (kind === 'stylesheet' ? /\.css$/ : /\.([cm]?[jt]s|[jt]sx)$/).test(file)
    ? []
    : invalid(`is no ${kind}`, 'Name a .css, .ts or .js file. Others belong in public/.', source)
}

function findCycles(options: ScriptOptions): Finding[] {
  const done = new Set<string>()
  const visit = (name: string, trail: readonly string[]): Finding[] => {
    if (trail.includes(name))
      return [[resourceCycle([...trail.slice(trail.indexOf(name)), name]), trail.at(-1)!, name]]
    if (done.has(name)) return []
    done.add(name)
    const dependencies = namedResource(name, options)?.dependencies ?? []
    return dependencies.flatMap((dependency) => visit(dependency, [...trail, name]))
  }
  return Object.keys(options.resources ?? {}).flatMap((name) => visit(name, []))
}

/** As close as the config's text allows: an entry may be computed, or come from another file. */
function locate([problem, key = '', value]: Finding, option: string, app: App): Diagnostic {
  const fileName = app.configFile
  const text = app.program.textOf(fileName)
  const whole = app.configOptions.find(({ name }) => name === option)?.span
  let span = whole ?? NO_SPAN
  const narrowTo = (word: string, before: string, after: string) => {
    const escaped = word.replace(/\W/g, (mark) => `[\\${mark}]`)
    const rest = text.slice(span.start, whole?.end)
    const found = rest.search(new RegExp(`(?<=${before})${escaped}(?=${after})`))
    if (found >= 0) span = { start: span.start + found, end: span.start + found + word.length }
  }
  narrowTo(key, `[\\s{,'"]`, `['"]?\\s*:`)
  if (value) narrowTo(value, `[:[,]\\s*['"\`]`, `['"\`]`)
  return app.diagnosticAt({ fileName, text, span }, problem)
}
