import { parseRoutePattern } from '../../common/route-pattern.js'
import type { Directive, TypeReference } from '../1-parse/markup-tree.js'
import type { AppSymbol, AppSymbols } from '../app/app-symbols.js'
import { join, js, type Code } from '../code/code.js'
import type { Report } from '../diagnostics/diagnostic.js'
import {
  invalidRoute,
  missingViewModel,
  notAClass,
  repeatedDirective,
  serviceWithoutToken,
  unsupported,
} from '../diagnostics/view.js'
import type { SourceFile, Span } from '../source-file.js'
import { symbolCode, typeCode } from './type-code.js'
import { ViewNames } from './view-names.js'
import type { Service, View } from './view-tree.js'

type Heading = Omit<View, 'file' | 'root' | 'scopes' | 'bindings' | 'nodes'>

const FILE_START: Span = { start: 0, end: 0 }

/** The checker's stand-in for a type that is missing, which keeps further errors quiet. */
export const UNKNOWN = '$unknown'

export function resolveDirectives(
  file: SourceFile,
  directives: readonly Directive[],
  symbols: AppSymbols,
  report: Report,
): Heading {
  const names = new ViewNames(symbols, file.path)
  const services = new Map<string, Service>()
  const seen = new Set<string>()
  let route = { pattern: routeOfFile(file.path), span: FILE_START }
  let viewModel: ReturnType<typeof resolveClass> | undefined
  let viewModelSpan = FILE_START

  function resolveClass(reference: TypeReference, kinds: readonly AppSymbol['kind'][]) {
    const symbol = names.resolve(reference, report)
    if (symbol && !kinds.includes(symbol.kind)) {
      const { name, kind } = symbol
      const needsToken = kind === 'type' && kinds.includes('value')
      report(reference.span, needsToken ? serviceWithoutToken(name) : notAClass(name, kind))
    }
    if (!symbol || !kinds.includes(symbol.kind)) return { type: UNKNOWN as Code }
    const args =
      reference.kind === 'named' ? reference.args.map((a) => typeCode(a, names, report)) : []
    return { symbol, type: js`${symbolCode(symbol)}${args.length > 0 ? js`<${join(args)}>` : ''}` }
  }

  for (const directive of directives) {
    if (directive.kind === 'import') names.addImport(directive.alias, directive.type, report)
  }

  for (const directive of directives) {
    const title = `@${directive.kind}${directive.kind === 'service' ? ` ${directive.name}` : ''}`
    if (directive.kind === 'import' || directive.kind.startsWith('resource')) continue
    if (seen.has(title)) report(directive.span, repeatedDirective(title))
    seen.add(title)

    if (directive.kind === 'viewModel') {
      viewModelSpan = directive.type.span
      viewModel = isPlainObject(directive.type)
        ? { type: '{}' }
        : resolveClass(directive.type, ['class'])
    } else if (directive.kind === 'service') {
      const { symbol, type } = resolveClass(directive.type, ['class', 'value'])
      services.set(directive.name, { token: symbol, type, span: directive.type.span })
    } else if (directive.kind === 'route') {
      route = { pattern: directive.value.replace(/^\/|\/$/g, ''), span: directive.valueSpan }
    } else {
      report(directive.span, unsupported(title))
    }
  }

  try {
    parseRoutePattern(route.pattern)
  } catch (error) {
    report(route.span, invalidRoute((error as Error).message))
  }
  // A @viewModel with a syntax error has been reported already.
  if (!viewModel && !/^\s*@viewModel/im.test(file.text)) report(FILE_START, missingViewModel())
  const viewModelType = viewModel?.type ?? UNKNOWN
  return { names, services, route, viewModel: viewModel?.symbol, viewModelType, viewModelSpan }
}

const isPlainObject = (type: TypeReference): boolean =>
  type.kind === 'named' && /^(object|(System\.)?Object)$/.test(type.name)

const routeOfFile = (path: string): string =>
  path.replace(/^views\/|\.dothtml$/g, '').replace(/(^|\/)index$/, '')
