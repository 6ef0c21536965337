import type { Expression } from '../1-parse/expression-tree.js'
import type { Prop } from '../authoring/prop.js'
import type { Settings } from './settings.js'
import type { ControlUse } from './control-use.js'
import type { Position } from './position.js'
import type { Unit } from './view-tree.js'

const variables = new WeakMap<Unit, ReadonlyMap<string, ControlUse>>()

/** Lets a template reach some properties of its control by a name, as in `_dataPager.Load()`. */
export function withVariable(rule: Prop, settings: Settings, position: Position): Position {
  if (rule.kind !== 'template' || !rule.variable) return position
  const { name, members } = rule.variable
  const properties = new Map(
    members.map((name) => [name, { name, binding: settings.bindingOf(name) }]),
  )
  const unit = { ...position.unit }
  const use = { name, properties, outer: position.scope }
  variables.set(unit, new Map([...(variables.get(position.unit) ?? []), [name, use]]))
  return { ...position, unit }
}

/** For `_dataPager.X`: the control that the variable stands for. */
export const variableBefore = (expression: Expression, unit: Unit): ControlUse | undefined =>
  expression.kind === 'member' && expression.object.kind === 'name'
    ? variables.get(unit)?.get(expression.object.name)
    : undefined
