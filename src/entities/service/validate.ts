import type { ObjectType } from '../../common/state/state-type.js'
import type { Texts } from '../../server/cultures/texts.js'
import { MemberValidator } from '../../server/validation/member-validator.js'
import { decoratorOf, type Rule } from '../../server/validation/rules.js'
import { checkWhole } from '../../server/validation/validate.js'
import { fieldNamed } from '../model/lookup.js'
import type { Entity, Field, Row } from '../model/model.js'
import { canUse } from '../security/rights.js'
import { readValue } from '../values/read-value.js'
import type { Caller } from './caller.js'
import { brokenRules, isReplaced } from './constraints.js'
import { Faults, notOfType, WHOLE_ROW } from './faults.js'
import { brokenFileRule } from './files.js'

/** Checks the fields that are being written, and then the class's rules, which may span fields. */
export async function validateRow(
  caller: Caller,
  entity: Entity,
  row: Row,
  written: readonly Field[],
): Promise<void> {
  const faults = new Faults(caller)
  const report = (field: Field, message: string) => {
    if (canUse(caller.rights, field)) faults.note(field.jsonName, message)
    // The caller can neither know of it nor mend it.
    else if (written.includes(field))
      throw new Error(
        `${entity.name}.${field.name}, which only the app sets, is not valid: ${message}`,
      )
  }

  for (const field of written) {
    const value = row[field.name] ?? null
    if (value === null && field.isGenerated) continue
    const live = value === null ? null : readValue(field, value)
    if (live === undefined) {
      const [text, ...values] = notOfType(field, value)
      report(field, caller.say(text, caller.label(field), ...values))
    } else {
      row[field.name] = live
      for (const message of brokenRules(caller, field, live)) report(field, message)
      const message = brokenFileRule(caller, field, live)
      if (message) report(field, message)
    }
  }

  const refused = entity.fields.filter(({ jsonName }) => faults.has(jsonName))
  for (const { member, message } of await new ClassRules(caller, entity).errorsOf(row, refused)) {
    const field = fieldNamed(entity, String(member))
    if (field) report(field, message)
    else faults.note(WHOLE_ROW, message)
  }
  faults.throwAny()
}

/** The same rules that run when the row is a viewmodel's state. */
class ClassRules extends MemberValidator {
  constructor(
    private readonly caller: Caller,
    private readonly entity: Entity,
  ) {
    super(() => true, caller.rights.user, caller.services)
  }

  override get texts(): Texts {
    return this.caller.texts
  }

  async errorsOf(row: Row, refused: readonly Field[]) {
    const { caller, entity } = this
    if (!entity.class) return []
    const fields = entity.fields.filter(
      (field) => !refused.includes(field) && !(field.isGenerated && row[field.name] === null),
    )
    const type = {
      class: entity.class,
      members: fields.map(({ name }) => ({ name })),
      labels: Object.fromEntries(entity.fields.map((field) => [field.name, caller.label(field)])),
    }
    const errors = await this.check(type as unknown as ObjectType, row)
    const isWholeNext =
      errors.length + refused.length === 0 && typeof row['validate'] === 'function'
    return isWholeNext ? checkWhole(row, this.texts) : errors
  }

  protected override applies({ metadata }: Rule): boolean {
    const field = fieldNamed(this.entity, metadata.propertyName)
    return !field || !isReplaced(field, decoratorOf(metadata) ?? '')
  }
}
