import { remembered } from '../../common/remembered.js'
import type { BoundBinding, Scope } from '../2-resolve/view-tree.js'
import type { App } from '../app/app.js'
import { UNKNOWN, js, print, type Code, type Dialect, type PrintedMark } from '../code/code.js'
import { Imports } from '../code/imports.js'
import { own } from '../code/runtime.js'
import { NO_SPAN, type Span } from '../source-file.js'
import { isList } from './lower/lower-binding.js'
import type { Round } from './lower/lowering.js'

export interface CheckFile {
  readonly text: string
  readonly marks: readonly PrintedMark[]
  /** Errors here belong to a directive's type rather than to an expression. */
  readonly directives: readonly PrintedMark[]
  /** Errors here only rule a binding out. */
  readonly optional: readonly (Span & { readonly binding: BoundBinding })[]
}

/** It exists for the checker alone, never on disk. */
export const checkFileOf = (root: string, path: string): string =>
  `${root}/.dotwire/${path.replaceAll('../', '_/')}.ts`

const imported = new WeakMap<App, Map<string, Imports>>()

/** A view's imports only grow, since the checker reloads the whole program whenever they change. */
function importsOf({ app, view: { file } }: Round): Imports {
  const byPath = remembered(imported, app, () => new Map())
  return remembered(byPath, file.path, () => new Imports())
}

/** Its source has an error, which is not to be repeated for every binding inside. */
function isBroken({ kind, source }: Scope, { facts, lowered }: Round): boolean {
  if (facts.size === 0 || !source) return false
  const { type } = lowered.get(source)!
  return !type || (kind === 'item' && type.category !== 'any' && !isList(type))
}

/**
 * The TypeScript that stands for a view: a constant per data context and a function per binding.
 *
 *     declare const $c0: Tasks
 *     const $b0 = async () => ($c0?.tasks)
 *     declare const $c1: ...an item of what $b0 gives
 */
export function writeCheckFile(round: Round): CheckFile {
  const { view, lowered } = round
  const imports = importsOf(round)
  const services = view.declarations
  const scopeName = (scope: Scope) => `$c${view.scopes.indexOf(scope)}`
  const bindingNames = new Map(view.bindings.map((binding, index) => [binding, `$b${index}`]))

  const dialect: Dialect = {
    reader: 'checker',
    locale: '$locale',
    requestContext: '$context',
    imported: (from) => imports.use(from),
    appValue: ({ module, exportName }) => imports.use({ module, name: exportName }),
    service: (service) =>
      services.includes(service)
        ? `$s${services.indexOf(service)}`
        : js`(null! as ${service.type})`,
    data: scopeName,
    index: () => '$index',
    placeOfData: () => UNKNOWN,
    lifetime: () => UNKNOWN,
    postBack: () => UNKNOWN,
    resource: ({ code }) => code,
    serverCall: () => UNKNOWN,
  }

  let text = ''
  const marks: PrintedMark[] = []
  const directives: PrintedMark[] = []
  const write = (code: Code, into?: PrintedMark[]) => {
    text += print(code, dialect, into, text.length)
  }

  write(js`declare const $locale: ${own('common/format/locale', 'Locale')}, $index: number\n`)
  write(js`declare const $context: ${own('server/request-context', 'RequestContext')}\n`)
  write('declare function $itemOf<T>(items: Iterable<T> | { items: T[] } | null | undefined): T\n')
  services.forEach((service, index) => {
    write(
      js`declare const $s${`${index}`}: ${{ key: service, span: service.span, code: service.type }}\n`,
      directives,
    )
  })
  const rootType = { key: view, span: view.viewModel.span, code: view.viewModel.type }
  write(js`declare const ${scopeName(view.root)}: ${rootType}\n`, directives)

  for (const scope of view.scopes) {
    if (scope.source) {
      const source = js`(null! as Awaited<ReturnType<typeof ${bindingNames.get(scope.source)!}>>)`
      const data = scope.kind === 'item' ? js`$itemOf(${source})` : js`${source}!`
      write(js`const ${scopeName(scope)} = ${isBroken(scope, round) ? UNKNOWN : data}\n`)
    }
    write(js`void ${{ key: scope, span: NO_SPAN, code: scopeName(scope) }}\n`, marks)
  }

  const optional: CheckFile['optional'][number][] = []
  for (const binding of view.bindings) {
    const start = text.length
    write(`const ${bindingNames.get(binding)} = async () => { `)
    for (const condition of binding.conditions) {
      write(js`if (!${lowered.get(condition)!.code}) throw 0; `)
    }
    write(js`return ${lowered.get(binding)!.code} }\n`, marks)
    if (binding.usage.isOptional) optional.push({ binding, start, end: text.length })
  }
  return { text: `${text}${imports.toString()}export {}\n`, marks, directives, optional }
}
