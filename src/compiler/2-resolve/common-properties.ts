import type { MarkupNode } from '../1-parse/markup-tree.js'
import type { ControlLibrary } from '../authoring/define-control.js'
import { prop, type Props } from '../authoring/prop.js'

/** What any element or control can have, whatever controls there are. */
export const COMMON_PROPERTIES: Props = {
  DataContext: prop.value('any'),
  IncludeInPage: prop.value('boolean'),
  Visible: prop.value('boolean'),
  'Validation.Enabled': prop.constant('boolean'),
  'Validation.Target': prop.value('object'),
}

export const PLAIN_ELEMENT_PROPERTIES: Props = { InnerText: prop.value('text') }

export const attachedProperties = ({ attached }: ControlLibrary): Props =>
  Object.fromEntries(
    Object.entries(attached).flatMap(([prefix, { props }]) =>
      Object.entries(props).map(([name, rule]) => [`${prefix}.${name}`, rule]),
    ),
  )

export function isInherited(name: string, { attached }: ControlLibrary): boolean {
  const [prefix = '', own] = name.split('.')
  const group = attached[prefix]
  return own !== undefined && group?.trigger !== own && group?.props[own]?.kind !== 'parts'
}

/** Tags and properties are matched in any letter case. */
export const findName = (names: readonly string[], written: string): string | undefined =>
  names.find((name) => name.toLowerCase() === written.toLowerCase())

export const isBlank = (node: MarkupNode): boolean =>
  node.kind === 'comment' || (node.kind === 'text' && node.html.trim() === '')
