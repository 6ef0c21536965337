import type { Prop } from '../authoring/prop.js'
import type { Span } from '../source-file.js'
import { findName } from '../../common/strings.js'
import { asBinding } from './control-arguments.js'
import type { ControlProperty } from './control-use.js'
import { bind, COMMAND_KINDS, DATA_KINDS, type Position } from './position.js'
import { controlMembersIn, writtenBinding } from './syntax-trees.js'
import type { Setting } from './view-tree.js'

/** A binding that a control written in code builds on its own properties, as `_control.X`. */
export function derivedSetting(
  name: string,
  rule: Extract<Prop, { kind: 'derived' }>,
  available: ReadonlyMap<string, Setting>,
  position: Position,
  span: Span,
): Setting | undefined {
  const written = writtenBinding(rule.binding, span)
  const properties = new Map<string, ControlProperty>()
  for (const member of controlMembersIn(written.expression)) {
    const setting = available.get(findName([...available.keys()], member) ?? '')
    const binding = setting && asBinding(setting, { property: member }, position)
    if (!binding) return undefined
    properties.set(member, { name: member, binding })
  }

  // What is built on the server's own data stays there.
  const isOnServer =
    written.bindingKind === 'value' &&
    (position.scope.source?.kind === 'resource' ||
      [...properties.values()].some(({ binding }) => binding?.kind === 'resource'))
  const control = { name, properties, outer: position.scope }
  const binding = bind(
    isOnServer ? { ...written, bindingKind: 'resource' } : written,
    [...DATA_KINDS, ...COMMAND_KINDS],
    { property: name, accepts: rule.accepts, access: rule.access, isOptional: true },
    { ...position, unit: { ...position.unit, control } },
  )
  return { name, span, value: { kind: 'binding', binding } }
}
