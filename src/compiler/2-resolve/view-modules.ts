import { dirname, resolve } from 'node:path'
import type { Directive } from '../1-parse/markup-tree.js'
import { missingScriptFile, notAModule, unknownResource } from '../diagnostics/scripts.js'
import { forwardSlashes } from '../package-paths.js'
import { findSource, isFile, namedResource } from '../scripts/named-resources.js'
import type { SourceFile, Span } from '../source-file.js'
import type { Resolution } from './position.js'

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
