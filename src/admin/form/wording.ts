import type { FormText } from '../../common/texts/admin-form-texts.js'
import type { Entity, Field, Path, Row } from '../../entities/model/model.js'
import type { Caller } from '../../entities/service/caller.js'
import { labelOf, nameOf, titleOf } from '../../entities/service/labels.js'
import { shownAt, shownValue } from '../../entities/service/shown-values.js'
import { toText } from '../../entities/values/write-value.js'
import { say } from '../shell/wording.js'

/** All that a form says, in one caller's language. */
export class Wording {
  constructor(readonly caller: Caller) {}

  say(key: FormText, ...values: unknown[]): string {
    return say(this.caller, `AdminForm.${key}`, ...values)
  }

  label(entity: Entity, member: Pick<Field, 'name' | 'display'>): string {
    return labelOf(this.caller, entity, member)
  }

  /** For the middle of a sentence. Only English is known to want it in lower case there. */
  noun(entity: Entity): string {
    const name = nameOf(this.caller, entity)
    const isEnglish = this.say('New') === 'New {0}'
    return isEnglish ? name.replace(/^\p{Lu}(?=\p{Ll})/u, (it) => it.toLowerCase()) : name
  }

  plural(entity: Entity): string {
    return titleOf(this.caller, entity)
  }

  value(field: Field, value: unknown): string {
    if (value instanceof Uint8Array) return this.say('Bytes', value.length)
    return shownValue(this.caller, field, value)
  }

  at(path: Path | undefined, row: Row): string {
    return path ? shownAt(this.caller, path, row) : ''
  }

  /** A bare number says too little, and a GUID nothing. */
  titleOf(entity: Entity, row: Row): string {
    const { displayPath, key } = entity
    const isNamed = displayPath.field !== key || !key.isGenerated
    const isKnown = isNamed && this.caller.vocabulary('read').knows(displayPath)
    const number = key.type === 'guid' ? '' : toText(key, row[key.name])
    const title = isKnown ? this.at(displayPath, row) : ''
    return title || `${nameOf(this.caller, entity)} ${number}`.trim()
  }
}
