import { dirname, resolve } from 'node:path'
import type { Directive } from '../1-parse/markup-tree.js'
import { defineControl } from '../authoring/define-control.js'
import { bind as bindPart, BrowserExport } from '../authoring/output.js'
import { prop } from '../authoring/prop.js'
import { Value } from '../authoring/value.js'
import { arrayCode, js, objectCode, type Code } from '../code/code.js'
import { missingScriptFile, notAModule, unknownResource } from '../diagnostics/scripts.js'
import { forwardSlashes, ownModule } from '../package-paths.js'
import { findSource, isFile, namedResource } from '../scripts/named-resources.js'
import { requirement } from '../scripts/requirements.js'
import type { SourceFile, Span } from '../source-file.js'
import { DATA_CONTEXT } from './control-use.js'
import { bind, DATA_KINDS, type Position, type Resolution } from './position.js'
import { writtenBinding } from './syntax-trees.js'
import type { Setting, ViewElement } from './view-tree.js'

/** The `@js` modules of one use of one file. */
export interface ViewModules {
  /** Tells them from the others in the page. */
  readonly id: number
  readonly span: Span
  /** An entry is absent if its directive has been refused. */
  readonly modules: readonly (ViewModule | undefined)[]
}

interface ViewModule {
  /** An absolute path or a URL. */
  readonly specifier: string
  /** Set if the checker can read it. */
  readonly isTyped: boolean
  /** What the page has to link first. */
  readonly resource: string
}

type JsDirective = Directive & { kind: 'js' }

export function viewModulesOf(
  directives: readonly JsDirective[],
  file: SourceFile,
  resolution: Resolution,
): ViewModules | undefined {
  const [first] = directives
  if (!first) return undefined
  const found = directives.map((directive) => findModule(directive, file, resolution))
  const modules = [...new Map(found.map((module) => [module?.specifier, module])).values()]
  for (const module of modules) if (module?.isTyped) resolution.modules.add(module.specifier)
  return { id: resolution.moduleUses++, span: first.span, modules }
}

export function findModule(
  { value, valueSpan }: JsDirective,
  file: SourceFile,
  { root, options, report }: Resolution,
): ViewModule | undefined {
  const local = (path: string, resource: string) => ({
    specifier: forwardSlashes(path),
    isTyped: /\.(m?ts|tsx)$/.test(path),
    resource,
  })

  if (/^\.\.?\//.test(value)) {
    const path = resolve(root, dirname(file.path), value)
    const found = [path, `${path.replace(/\.js$/, '')}.ts`, `${path}.js`].find(isFile)
    if (found && /\.(m?[jt]s|[jt]sx)$/.test(found)) return local(found, 'dotwire')
    report(valueSpan, found ? notAModule(value) : missingScriptFile(value, "this view's folder"))
    return undefined
  }

  const asset = namedResource(value, options)
  if (!asset) {
    const problem = unknownResource(value, Object.keys(options.resources ?? {}))
    const hint = `${problem.hint} A path starts with ./ or ../.`
    report(valueSpan, { ...problem, hint })
  } else if (asset.kind !== 'module') report(valueSpan, notAModule(value))
  else if (asset.origin === 'url')
    return { specifier: asset.source, isTyped: false, resource: value }
  else {
    // A missing file is reported in the config.
    const path = findSource(asset.source, root)
    return path ? local(path, value) : undefined
  }
  return undefined
}

/** Not a constant: from `dotwire/compiler`, this module is loaded before that class is. */
const mount = () =>
  new BrowserExport({ module: ownModule('client/scripts/mount.js'), name: 'mount' })

const inBrowser = (code: Code, label: string) =>
  new Value({ code, label, timing: 'value', kind: 'object' })

/** The node that gives a file's modules their instances, for as long as it is in the page. */
export function moduleNodes(position: Position): ViewElement[] {
  const { heading, control: use } = position.unit
  if (!heading.modules) return []
  const { id, span, modules } = heading.modules

  // Those that are no values, or that the browser cannot have, drop out.
  const members = [...(use?.properties.values() ?? [])]
    .filter(({ name, declaration }) => declaration && name !== DATA_CONTEXT)
    .map(({ name }): Setting => {
      const written = writtenBinding(`value: _control.${name}`, span)
      const binding = bind(written, DATA_KINDS, { property: name, isOptional: true }, position)
      return { name, span, value: { kind: 'binding', binding } }
    })

  const found = modules.filter((module) => module !== undefined)
  const imports = found.map(
    ({ specifier: module }): Code =>
      (dialect) =>
        dialect.imported({ module, name: '*' }),
  )
  const control = defineControl({
    props: { Properties: prop.group('', prop.value('any')) },
    render: ({ Properties }) => [
      found.map(({ resource }) => requirement(resource)),
      {
        kind: 'anchor',
        behavior: bindPart('viewModules', mount(), {
          id,
          modules: inBrowser(arrayCode(imports), `${id}`),
          properties: inBrowser(accessorsOf(Properties), 'properties'),
        }),
      },
    ],
  })
  const properties = { name: 'Properties', span, value: { kind: 'group', members } } as const
  return [
    {
      kind: 'element',
      name: '@js',
      span,
      control,
      properties: new Map([[properties.name, properties]]),
      scopes: new Map(),
      inherited: new Map(),
      attributes: [],
      classes: [],
      styles: [],
      events: [],
      children: [],
    },
  ]
}

function accessorsOf(values: Readonly<Record<string, Value | undefined>>): Code {
  const entries = Object.entries(values).map(([name, value]) => {
    const { place, readOnlyBecause } = value?.parts.lowered ?? {}
    const field = place && !readOnlyBecause ? js`() => [${place}]` : undefined
    return [name, value && objectCode({ read: js`() => ${value.parts.code}`, field })] as const
  })
  return js`(${objectCode(Object.fromEntries(entries))})`
}
