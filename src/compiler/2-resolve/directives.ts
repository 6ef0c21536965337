import { parseRoutePattern } from '../../common/routing/parse-pattern.js'
import type { Directive, TypeReference } from '../1-parse/markup-tree.js'
import type { AppSymbol } from '../app/app-symbols.js'
import { join, js, UNKNOWN, type Code } from '../code/code.js'
import {
  invalidRoute,
  misplacedDirective,
  missingViewModel,
  notAClass,
  repeatedDirective,
  serviceWithoutToken,
} from '../diagnostics/view.js'
import type { SourceFile, Span } from '../source-file.js'
import type { Resolution } from './position.js'
import { symbolCode, typeCode } from './type-code.js'
import { viewModulesOf, type ViewModules } from './view-modules.js'
import { ViewNames } from './view-names.js'
import type { Declaration } from './view-tree.js'

type FileKind = 'dothtml' | 'dotmaster' | 'dotcontrol'

/** Directives that are not listed here can stand in any file. */
export const ONLY_IN: Partial<Record<Directive['kind'], readonly FileKind[]>> = {
  route: ['dothtml'],
  masterPage: ['dothtml', 'dotmaster'],
  baseType: ['dotcontrol'],
  property: ['dotcontrol'],
  wrapperTag: ['dotcontrol'],
  noWrapperTag: ['dotcontrol'],
}

/** What one file's directives say. */
export class Heading {
  readonly names: ViewNames
  readonly services = new Map<string, Declaration>()
  /** Without a token for `@viewModel object`, and in a file that is no page. */
  readonly viewModel: Declaration
  readonly baseType?: Declaration
  readonly modules?: ViewModules
  readonly #kind: FileKind
  readonly #directives: readonly Directive[]
  readonly #resolution: Resolution

  constructor(
    readonly file: SourceFile,
    directives: readonly Directive[],
    resolution: Resolution,
  ) {
    const { symbolsIn, report, sources } = resolution
    this.#resolution = resolution
    this.#kind = file.path.slice(file.path.lastIndexOf('.') + 1) as FileKind
    this.#directives = this.#allowed(directives)

    this.names = new ViewNames(symbolsIn(file.path), file.path, resolution.modules)
    for (const { alias, type } of this.all('import')) this.names.addImport(alias, type, report)
    for (const { name, type } of this.all('service')) {
      const service = this.#exported(type, ['class', 'value'])
      this.services.set(name, service)
      resolution.declarations.push(service)
    }

    this.modules = viewModulesOf(this.all('js'), file, resolution)

    const [base] = this.all('baseType')
    this.baseType = base && this.#exported(base.type, ['class'])
    const [viewModel] = this.all('viewModel')
    const start = sources.startOf(file)
    this.viewModel = viewModel ? this.#viewModel(viewModel.type) : { type: UNKNOWN, span: start }
    // A @viewModel with a syntax error has been reported already.
    if (!viewModel && !/^\s*@viewModel/im.test(file.text)) report(start, missingViewModel())
  }

  all<Kind extends Directive['kind']>(kind: Kind): (Directive & { kind: Kind })[] {
    return this.#directives.filter(
      (found): found is Directive & { kind: Kind } => found.kind === kind,
    )
  }

  get route(): { pattern: string; span: Span } {
    const { report, sources } = this.#resolution
    const [given] = this.all('route')
    const route = given
      ? { pattern: given.value.replace(/^\/|\/$/g, ''), span: given.valueSpan }
      : { pattern: routeOfFile(this.file.path), span: sources.startOf(this.file) }
    try {
      parseRoutePattern(route.pattern)
    } catch (error) {
      report(route.span, invalidRoute((error as Error).message))
    }
    return route
  }

  #allowed(directives: readonly Directive[]): Directive[] {
    const { report } = this.#resolution
    const seen = new Set<string>()
    return directives.filter((directive) => {
      const { kind, span } = directive
      const kinds = ONLY_IN[kind]
      if (kinds && !kinds.includes(this.#kind)) return report(span, misplacedDirective(kind, kinds))
      if (kind === 'import' || kind === 'js' || kind.startsWith('resource')) return true

      const name = 'name' in directive ? ` ${directive.name}` : ''
      const title = `@${kind.replace('noW', 'w')}${name}`
      if (seen.has(title)) return report(span, repeatedDirective(title))
      return seen.add(title)
    })
  }

  /** A master or a control only says what it needs, so any type will do. */
  #viewModel(reference: TypeReference): Declaration {
    const { span } = reference
    if (isPlainObject(reference)) return { type: ANY_OBJECT, span }
    return this.#kind === 'dothtml' || reference.kind === 'module'
      ? this.#exported(reference, ['class'])
      : { type: typeCode(reference, this.names, this.#resolution.report), span }
  }

  #exported(reference: TypeReference, kinds: readonly AppSymbol['kind'][]): Declaration {
    const { report } = this.#resolution
    const { span } = reference
    const token = this.names.resolve(reference, report)
    if (token && !kinds.includes(token.kind)) {
      const needsToken = token.kind === 'type' && kinds.includes('value')
      report(span, needsToken ? serviceWithoutToken(token.name) : notAClass(token.name, token.kind))
    }
    if (!token || !kinds.includes(token.kind)) return { type: UNKNOWN, span }
    const args = reference.kind === 'named' ? reference.args : []
    const list = join(args.map((arg) => typeCode(arg, this.names, report)))
    return { token, span, type: js`${symbolCode(token)}${args.length > 0 ? js`<${list}>` : ''}` }
  }
}

export const ANY_OBJECT: Code = '{}'

const isPlainObject = (type: TypeReference): boolean =>
  type.kind === 'named' && /^(object|(System\.)?Object)$/.test(type.name)

const routeOfFile = (path: string): string =>
  path.replace(/^views\/|\.dothtml$/g, '').replace(/(^|\/)index$/, '')
