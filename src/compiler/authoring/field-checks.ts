import { mapOutput } from './map-output.js'
import { Field, outputs, type Behavior, type Content } from './output.js'
import { Command } from './value.js'

/** @internal The browser runs it with `client/validation/check-fields.ts`. */
export class FieldCheck extends Command {}

/**
 * @internal Turns a command that does nothing into a check of some fields by all their rules, the
 * server's included. Gives nothing where validation is off.
 */
export const asFieldCheck = (command: Command | undefined): Command | undefined =>
  command && command.validates !== false
    ? new FieldCheck(command.binding, command.lowered, command.validates)
    : undefined

/** @internal Adds a behaviour beside each one that stores a field or shows its errors, at any depth. */
export const besideFields = (
  content: Content,
  add: (field: Field, user: Behavior) => Behavior,
): Content =>
  mapOutput(outputs(content), (node) => {
    if (node.kind !== 'element') return node
    const users = new Map(
      node.behaviors.flatMap((user) =>
        Object.values(user.options)
          .filter((option) => option instanceof Field)
          .map((field) => [field.value.parts.lowered, [field, user]] as const),
      ),
    )
    const added = [...users.values()].map(([field, user]) => add(field, user))
    return { ...node, behaviors: [...node.behaviors, ...added] }
  })
