import type { EditedMember, FormField } from '../../../common/display/auto-ui-options.js'
import type { TypeDescription } from '../../../common/display/descriptions.js'
import type { EditorOptions } from '../../../common/display/editor-options.js'
import type { Attributes, GeneratedTag, WrittenValue } from '../../../common/display/generated.js'
import type { GeneratorContext } from '../../../compiler/index.js'
import type { Choices } from '../members/choices.js'
import { pathTo, propertyNamed, textOf, type Member } from '../members/member.js'
import { titleOf, Unsuitable } from '../members/unsuitable.js'
import type { EditorName } from './editor-choice.js'

export interface Editing<Options = object> extends EditedMember {
  readonly member: Member
  readonly options: Options
  readonly choices: Choices | undefined
  /** From a `Search-` attribute. */
  readonly search: WrittenValue | undefined
  readonly context: GeneratorContext
}

export interface Editor<Options = object> {
  /** `group` and `widget` have no input that a `<label>` could name; only the first cannot be required. */
  readonly kind: FormField['kind'] | 'group' | 'widget'
  /** Completes "it edits ...". */
  readonly edits: string
  fits(type: TypeDescription): boolean
  make(editing: Editing<Options>): GeneratedTag
}

export const common = (it: Editing, changed = 'Changed'): Attributes => ({
  ...it.attributes,
  Enabled: it.enabled,
  [changed]: it.changed,
})

export const promptOf = ({ property: { display }, context }: Editing) =>
  display.prompt === undefined ? undefined : textOf(display.prompt, context)

/** Another member of the same object, which an option of the hint names. */
export function sibling({ member }: Pick<Editing, 'member'>, name: string): string {
  const found = propertyNamed(member.property.owner, name)
  if (found) return pathTo(member.ownerPath ?? '_this', found.name)
  const message = `The hint of ${titleOf(member)} names \`${name}\`, which is no member beside it.`
  throw new Unsuitable(message, `Name a public member of ${member.property.owner.name}.`)
}

export type Editors = { readonly [Name in EditorName]: Editor<EditorOptions[Name]> }
