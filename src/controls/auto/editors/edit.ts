import type { EditedMember, FormField } from '../../../common/display/auto-ui-options.js'
import type { Attributes, GeneratedTag, WrittenValue } from '../../../common/display/generated.js'
import { binding, didYouMean } from '../../../compiler/index.js'
import { choicesOf, type Surroundings } from '../members/choices.js'
import { allOf, editConditions, type Condition } from '../members/conditions.js'
import { checkFormat } from '../members/formats.js'
import { labelOf } from '../members/label.js'
import type { Member } from '../members/member.js'
import { isRequired } from '../members/rules.js'
import { titleOf, Unsuitable } from '../members/unsuitable.js'
import { CHOICE_EDITORS } from './choice-editors.js'
import { COMPOUND_EDITORS, endsOf } from './compound-editors.js'
import type { Editor, Editors } from './editing.js'
import { editorNameOf, type EditorName } from './editor-choice.js'
import { TEXT_EDITORS } from './text-editors.js'

const EDITORS: Editors = { ...TEXT_EDITORS, ...CHOICE_EDITORS, ...COMPOUND_EDITORS }

/** What a view has said about one member's editor. */
export interface EditorRequest {
  readonly attributes: Attributes
  readonly conditions: readonly Condition[]
  readonly changed?: WrittenValue
  readonly options?: WrittenValue
  readonly search?: WrittenValue
}

export interface MadeEditor {
  readonly kind: Editor['kind']
  readonly tag: GeneratedTag
  /** The fields whose errors belong to it. */
  readonly paths: readonly string[]
}

/** How a layout styles it. */
export const lookOf = ({ kind }: MadeEditor): FormField['kind'] =>
  kind === 'group' || kind === 'widget' ? 'other' : kind

/** A provider's editor, or else a built-in one. Nothing if none suits the member's type. */
export function editorOf(
  member: Member,
  request: EditorRequest,
  around: Surroundings,
): MadeEditor | undefined {
  const { context } = around
  const { property, path } = member
  const edited: EditedMember = {
    property,
    path,
    value: binding(`value: ${path}`),
    label: labelOf(member, context),
    attributes: request.attributes,
    enabled: allOf([...request.conditions, ...editConditions(member)]),
    changed: request.changed,
  }
  const required = isRequired(member) && {
    attributes: { 'aria-required': 'true', ...request.attributes },
  }
  for (const provider of context.options.autoUI?.editors ?? []) {
    const provided = provider({ ...edited, ...required })
    if (provided) return { kind: 'other', tag: provided, paths: [path] }
  }

  checkFormat(member)
  const choices = choicesOf(member, around, request.options)
  const name =
    hintOf(member) ?? (request.search ? 'autocomplete' : editorNameOf(member, choices, context))
  if (!name) return undefined
  const editor = EDITORS[name] as Editor
  const { hintOptions: options = {} } = property.display
  const details = { member, options, choices, search: request.search, context }
  const tag = editor.make({ ...edited, ...(editor.kind !== 'group' && required), ...details })
  const paths = new Set([path, ...((name === 'dateRange' && endsOf(member)) || [])])
  return { kind: editor.kind, tag: { ...tag, about: titleOf(member) }, paths: [...paths] }
}

function hintOf(member: Member): EditorName | undefined {
  const { display, type } = member.property
  const { hint } = display
  if (hint === undefined) return undefined
  if (!Object.hasOwn(EDITORS, hint)) {
    const fallback = 'Add a provider for it to `autoUI.editors` in the config.'
    const message = `${titleOf(member)} asks for the editor \`${hint}\`, and there is none.`
    throw new Unsuitable(message, didYouMean(hint, Object.keys(EDITORS), fallback))
  }
  const editor = EDITORS[hint as EditorName]
  if (editor.fits(type)) return hint as EditorName
  throw new Unsuitable(
    `The editor \`${hint}\` does not suit ${titleOf(member)}, of the type \`${type.name}\`.`,
    `It edits ${editor.edits}.`,
  )
}

export const noEditor = (member: Member) =>
  new Unsuitable(
    `No editor suits ${titleOf(member)}, of the type \`${member.property.type.name}\`.`,
    `Give it a @UIHint or an <EditorTemplate-${member.name}>, or leave it out with @Display({ autoGenerateField: false }).`,
  )
