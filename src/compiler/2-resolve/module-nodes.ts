import { defineControl } from '../authoring/define-control.js'
import { bind as bindPart, BrowserExport } from '../authoring/output.js'
import { prop } from '../authoring/prop.js'
import { Value } from '../authoring/value.js'
import { arrayCode, js, objectCode, type Code } from '../code/code.js'
import { ownModule } from '../package-paths.js'
import { requirement } from '../scripts/requirements.js'
import { DATA_CONTEXT } from './control-use.js'
import { bind, DATA_KINDS, type Position } from './position.js'
import { writtenBinding } from './syntax-trees.js'
import type { Setting, ViewElement } from './view-tree.js'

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
