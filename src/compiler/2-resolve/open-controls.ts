import type { Element } from '../1-parse/markup-tree.js'
import type { OpenControl } from '../authoring/open-control.js'
import type { ControlDefinition } from '../authoring/define-control.js'
import { findName } from '../../common/strings.js'
import { propertyOf } from './control-use.js'
import type { Position } from './position.js'
import { isCommandKind, isControlMember } from './syntax-trees.js'

/** The definition for this very element, if it is the use of a control that depends on its use. */
export function openControlFor(
  element: Element,
  position: Position,
): ControlDefinition | undefined {
  const { library, sharedProperties } = position.resolution
  const [prefix = '', localName] = element.name.split(':')
  const open = Object.entries(library.controls).filter(
    (entry): entry is [string, OpenControl] => 'forUse' in entry[1],
  )
  const byTag = open.find(([tag]) => findName([tag], element.name))
  const [, control] = byTag ?? open.find(([, it]) => it.prefix === prefix.toLowerCase()) ?? []

  return control?.forUse({
    name: byTag ? undefined : localName,
    modules: position.unit.heading.modules?.id,
    innerElements: element.children.flatMap((node) => (node.kind === 'element' ? node.name : [])),
    attributes: element.attributes
      .filter(({ name }) => !findName(Object.keys(sharedProperties), name))
      .map(({ name, value = [] }) => ({
        name,
        holds: value.length === 0 ? 'nothing' : holdingOf(value, position),
      })),
  })
}

function holdingOf(parts: NonNullable<Element['attributes'][number]['value']>, { unit }: Position) {
  const [first] = parts
  if (parts.length > 1 || typeof first !== 'object') return 'text'
  const { bindingKind, expression } = first
  const passed = isControlMember(expression) && propertyOf(unit.control, expression.name)
  return isCommandKind((passed && passed.binding?.kind) || bindingKind) ? 'command' : 'value'
}
