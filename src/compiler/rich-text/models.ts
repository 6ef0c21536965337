import type { Round } from '../3-check/lower/lowering.js'
import { byReader } from '../code/code.js'
import { own } from '../code/runtime.js'
import type { MemberModel, Model } from '../state/model.js'
import { STRING } from '../state/scalar-models.js'
import type { ValueType } from '../typescript/value-type.js'
import { isRichText } from './members.js'
import type { Slot } from './uses.js'

/** Only a page that has one imports the sanitiser. */
const RICH_TEXT: Model = {
  kind: 'scalar',
  json: 'string',
  code: byReader({
    server: own('server/rich-text/sanitize', 'richText'),
    browser: own('common/state/scalars', 'string'),
  }),
}

/** The model, with its strings sanitised as they arrive if the slot holds rich text. */
export function sanitizing(model: Model, slot: Slot | undefined, round: Round): Model {
  const rich = withRichText(model)
  return rich && slot && isRichText(slot, round) ? rich : model
}

/** What the browser cannot change is the server's own text, and stays as it is. */
export const sanitizingMember = (
  member: MemberModel,
  owner: ValueType,
  round: Round,
): MemberModel =>
  member.posted === 'never' || member.protection
    ? member
    : { ...member, type: sanitizing(member.type, { owner, name: member.name }, round) }

/** Nothing if the model holds no strings of its own. */
function withRichText(model: Model): Model | undefined {
  if (model === STRING) return RICH_TEXT
  if (model.kind === 'union') {
    const options = model.options.map((option) => withRichText(option) ?? option)
    return options.includes(RICH_TEXT) ? { ...model, options } : undefined
  }
  if (!('of' in model) || 'holdsItself' in model) return undefined
  const of = withRichText(model.of)
  return of && { ...model, of }
}
