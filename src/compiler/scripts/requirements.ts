import { fileURLToPath } from 'node:url'
import type { ControlContext } from '../authoring/define-control.js'
import type { Output, Region } from '../authoring/output.js'
import type { Template } from '../authoring/prop.js'
import { unknownResource } from '../diagnostics/scripts.js'
import { resourceNames, type PageAsset } from './named-resources.js'

/** Content that shows nothing, but makes the page link a resource. */
interface Requirement extends Template {
  readonly needs: string | PageAsset
}

interface Requiring {
  readonly required?: readonly Requirement['needs'][]
}

export const requirement = (needs: Requirement['needs']): Requirement => ({
  kind: 'template',
  children: [],
  needs,
})

/**
 * Makes each page that shows the control link one of the config's `resources`.
 *
 * @param property Where to report a name that the config does not have.
 * @example
 * render: (_, context) => [element('div', { class: 'map' }), requireResource('leaflet', context)]
 */
export function requireResource(name: string, context: ControlContext, property = ''): Output {
  const known = resourceNames(context.app.options)
  if (!known.includes(name)) {
    const { message, hint } = unknownResource(name, known)
    context.refuse(property, message, hint)
  }
  return requirement(name)
}

const stylesheets = new Map<string, Output>()

/** Makes each page that shows the control link a stylesheet, once. */
export function requireStylesheet(file: URL): Output {
  const source = fileURLToPath(file)
  const asset = { kind: 'stylesheet', origin: 'file', source, dependencies: [] } as const
  if (!stylesheets.has(source)) stylesheets.set(source, requirement(asset))
  return stylesheets.get(source)!
}

/** @internal A classic script, which is served as a file so that it can wait for its dependencies. */
export const requireScript = (source: string, dependencies: readonly string[]): Output =>
  requirement({ kind: 'script', origin: 'text', source, dependencies })

/** Moves each requirement up to the nearest part that the server may hide, or else to the page. */
export function hoistRequirements(nodes: readonly Output[]) {
  const required: Requirement['needs'][] = []
  const visit = (node: Output): Output | [] => {
    if ('needs' in node) {
      required.push((node as Requirement).needs)
      return []
    }
    if (node.kind === 'region' && node.source.timing === 'resource') {
      const inner: { nodes: Output[] } & Requiring = hoistRequirements(node.children)
      return Object.assign({ ...node, children: inner.nodes }, { required: inner.required })
    }
    return 'children' in node ? { ...node, children: node.children.flatMap(visit) } : node
  }
  return { nodes: nodes.flatMap(visit), required }
}

export const requiredBy = (region: Region): NonNullable<Requiring['required']> =>
  (region as Requiring).required ?? []
