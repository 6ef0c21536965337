import type { FormField } from '../../../common/display/auto-ui-options.js'
import type {
  Attributes,
  AttributeValue,
  Generated,
  GeneratedTag,
  WrittenNode,
  WrittenValue,
} from '../../../common/display/generated.js'
import { binding, tag, withAttributes, type GeneratorContext } from '../../../compiler/index.js'
import { lookOf, type MadeEditor } from '../editors/edit.js'
import { displayOf } from '../members/display.js'
import { labelOf } from '../members/label.js'
import { textOf, type Member } from '../members/member.js'
import { isRequired } from '../members/rules.js'
import { titleOf } from '../members/unsuitable.js'
import type { Ids } from './ids.js'
import type { Site } from './site.js'

/** What the view says about one field. */
export interface Overrides {
  readonly label?: WrittenValue
  readonly enabled?: WrittenValue
  readonly changed?: WrittenValue
  readonly options?: WrittenValue
  readonly search?: WrittenValue
  readonly add?: WrittenValue
  readonly editor?: readonly WrittenNode[]
}

/** What ties an editor to its label, its help and its errors. */
export const tiesOf = ({ property }: Member, ids: Ids): Attributes => ({
  ID: ids('input'),
  'aria-labelledby': ids('label'),
  'aria-describedby': [ids('errors'), property.display.description && [' ', ids('help')]],
})

export const valueEditor = (member: Member, ids: Ids, site: Site, { options }: Overrides) =>
  ({
    kind: 'value',
    tag: tag(
      'div',
      { ID: ids('input'), role: 'group', 'aria-labelledby': ids('label') },
      displayOf(member, site, options),
    ),
    paths: site.context.bindingKind === 'value' ? [member.path] : [],
  }) satisfies MadeEditor

/** It stays in the page while it is empty, since only changes to a live region are announced. */
export function errorsOf(paths: readonly string[], ID: AttributeValue): GeneratedTag {
  const validators = paths.map((path, index) =>
    tag('dot:Validator', {
      Value: binding(`value: ${path}`),
      ID: index === 0 ? ID : undefined,
      HideWhenValid: false,
      ShowErrorMessageText: true,
      InvalidCssClass: '',
    }),
  )
  return tag('div', { class: 'dotwire-errors' }, validators)
}

function labelFor(member: Member, ids: Ids, kind: MadeEditor['kind'], text: AttributeValue) {
  const mark = tag(
    'span',
    { class: 'dotwire-recommended', title: binding('resource: Dotwire.Recommended') },
    tag('span', { class: 'dotwire-spoken' }, ' ', binding('resource: Dotwire.Recommended')),
  )
  const content = [
    tag('dot:Literal', { Text: text, RenderSpanElement: false }),
    member.property.display.recommended === true && kind !== 'value' && mark,
  ]
  return /^(group|widget|value)$/.test(kind)
    ? tag('span', { ID: ids('label') }, content)
    : tag('dot:Label', { ID: ids('label'), For: ids('input') }, content)
}

export const helpOf = ({ property }: Member, ID: AttributeValue, context: GeneratorContext) =>
  property.display.description === undefined
    ? undefined
    : tag('div', { ID }, textOf(property.display.description, context))

/** One labelled editor with its help and its errors, in the form's layout. */
export function field(
  member: Member,
  editor: MadeEditor,
  ids: Ids,
  { builder, context }: Site,
  overrides: Overrides,
): Generated {
  const { kind, paths } = editor
  const parts: FormField = {
    property: member.property,
    value: binding(`${context.bindingKind}: ${member.path}`),
    kind: lookOf(editor),
    isRequired: kind !== 'value' && isRequired(member),
    label: labelFor(member, ids, kind, overrides.label ?? labelOf(member, context)),
    editor: editor.tag,
    description: helpOf(member, ids('help'), context),
    errors: errorsOf(paths, ids('errors')),
  }
  const built = { ...builder.field(parts), about: titleOf(member) }
  return paths.length > 0 ? withAttributes(built, validated(member.path)) : built
}

/** Gives an element the inherited `Validator.InvalidCssClass`, but nothing that would empty or hide it. */
const validated = (path: string): Attributes => ({
  'Validator.Value': binding(`value: ${path}`),
  'Validator.ShowErrorMessageText': false,
  'Validator.HideWhenValid': false,
})
