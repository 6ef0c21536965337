import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { ResourceKind, ScriptOptions } from '../../common/script-options.js'
import { findPackage, forwardSlashes } from '../package-paths.js'

/** A script or a stylesheet that a page can link. */
export interface PageAsset {
  readonly kind: ResourceKind
  readonly origin: 'file' | 'url' | 'text'
  /** A path as the config has it, an address, or the script itself. */
  readonly source: string
  readonly dependencies: readonly string[]
  readonly integrity?: string
}

/** These all mean the client API and Knockout, which come before any script of the app's. */
export const BUILT_IN_RESOURCES = ['dotwire', 'dotvvm', 'knockout', 'globalize']

export const resourceNames = ({ resources }: ScriptOptions): string[] => [
  ...Object.keys(resources ?? {}),
  ...BUILT_IN_RESOURCES,
]

export function namedResource(name: string, options: ScriptOptions): PageAsset | undefined {
  if (!Object.hasOwn(options.resources ?? {}, name)) return undefined
  const given = options.resources![name]
  const full = typeof given === 'string' || given instanceof URL ? { source: given } : { ...given }
  const written = String(full.source)
  const source = written.startsWith('file:') ? fileURLToPath(written) : written
  const origin = /^https?:\/\//i.test(source) ? 'url' : 'file'

  const [path = ''] = source.split(/[?#]/)
  const isClassic = origin === 'url' && !path.endsWith('.mjs')
  const kind = full.kind ?? (/\.css$/i.test(path) ? 'stylesheet' : isClassic ? 'script' : 'module')
  const dependencies = [full.dependencies ?? []].flat()
  return { kind, origin, source, dependencies, integrity: full.integrity }
}

/** Each once, and after what it depends on. Unknown names and cycles are reported elsewhere. */
export function withDependencies(
  required: readonly (string | PageAsset)[],
  options: ScriptOptions,
): PageAsset[] {
  const seen = new Set<string | PageAsset>()
  const visit = (wanted: string | PageAsset): PageAsset[] => {
    if (seen.has(wanted)) return []
    seen.add(wanted)
    const asset = typeof wanted === 'string' ? namedResource(wanted, options) : wanted
    return asset ? [...asset.dependencies.flatMap(visit), asset] : []
  }
  return required.flatMap(visit)
}

export const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** A file of the app, or else of one of its packages. */
export function findSource(source: string, root: string): string | undefined {
  const [name = ''] = /^(@[^/]+\/)?\w[^/]*/.exec(source) ?? []
  const folder = name && findPackage(name, root)
  const candidates = [
    resolve(root, source),
    ...(folder ? [folder + source.slice(name.length)] : []),
  ]
  try {
    const found = candidates.find(isFile) ?? (folder && createRequire(`${root}/`).resolve(source))
    return found ? forwardSlashes(found) : undefined
  } catch {
    return undefined
  }
}
