import type { TypeDescription } from '../../../common/display/descriptions.js'
import type { AttributeValue, Generated, GeneratedTag } from '../../../common/display/generated.js'
import { binding, tag } from '../../../compiler/index.js'
import { editorOf, noEditor } from '../editors/edit.js'
import { templateEditor } from '../editors/template-editor.js'
import { choicesOf, storedType } from '../members/choices.js'
import {
  allOf,
  editConditions,
  includedIf,
  isEditable,
  visibilityOf,
} from '../members/conditions.js'
import { isList, isUpload, rangeOf } from '../members/kinds.js'
import { labelOf } from '../members/label.js'
import type { Member } from '../members/member.js'
import { defaultMembers, FORM } from '../members/selection.js'
import { orRefused, titleOf, Unsuitable } from '../members/unsuitable.js'
import { errorsOf, field, helpOf, tiesOf, valueEditor, type Overrides } from './field.js'
import { idsOf, type Ids } from './ids.js'
import type { Site } from './site.js'

const COMPANIONS = ['endProperty', 'textProperty', 'urlProperty']

/** The end of a range, the text of a lookup and the address of an image are part of another's editor. */
export function withoutCompanions(members: readonly Member[], site: Site): Member[] {
  const companions = members
    .filter((member) => !site.isReadOnly && isEditable(member, site.viewName))
    .flatMap(({ property }) => COMPANIONS.map((option) => property.display.hintOptions?.[option]))
  return members.filter(({ property }) => !companions.includes(property.name))
}

/** All that a form has for one member: a field, or a section of fields. */
export function fieldOrSection(member: Member, site: Site, overrides: Overrides = {}): Generated {
  const { context } = site
  const ids = idsOf(member, site.idPrefix, context)
  const attributes = tiesOf(member, ids)
  const conditions = [...site.conditions, overrides.enabled]
  const canEdit = !site.isReadOnly && isEditable(member, site.viewName)

  const made = orRefused(context, `Property-${member.name}`, () => {
    const editor = overrides.editor
      ? templateEditor(overrides.editor, member, attributes)
      : canEdit
        ? editorOf(member, { ...overrides, attributes, conditions }, site)
        : !isNested(member, site, overrides) && valueEditor(member, ids, site, overrides)
    if (editor) return field(member, editor, ids, site, overrides)
    const content = [
      helpOf(member, ids('help'), context),
      nested(member, ids, site, overrides),
      context.bindingKind === 'value' && errorsOf([member.path], ids('errors')),
    ]
    return section(overrides.label ?? labelOf(member, context), content, site)
  })
  return includedIf(visibilityOf(member), made)
}

export function section(title: AttributeValue, content: Generated, { builder }: Site): Generated {
  const legend = tag('legend', {}, tag('dot:Literal', { Text: title, RenderSpanElement: false }))
  const fieldset = tag('fieldset', { class: 'dotwire-section' }, legend, content)
  return builder.section?.(fieldset) ?? fieldset
}

export function isNested(member: Member, site: Site, { options }: Overrides): boolean {
  const type = storedType(member)
  const isWhole = isUpload(type) || (!member.property.type.isNullable && rangeOf(type))
  return type.kind === 'object' && !isWhole && !choicesOf(member, site, options)
}

/** The fields of an object, or of each object in a list. */
export function nested(member: Member, ids: Ids, outer: Site, overrides: Overrides): Generated {
  const type = storedType(member)
  if (type.kind !== 'object' || type.item) throw noEditor(member)
  if (outer.within.some(({ name }) => name === type.name)) {
    const hint = `Leave it out, or give it a @UIHint or an <EditorTemplate-${member.name}>.`
    throw new Unsuitable(`A form for ${titleOf(member)} would contain itself.`, hint)
  }
  // `readonly lines = []` fixes the list, and not what is in it.
  const { display, isGetter } = member.property
  const isFrozen =
    isGetter ||
    (!isEditable(member, outer.viewName) && (display.readOnly ?? display.enabled) !== undefined)
  const site: Site = {
    ...outer,
    isReadOnly: outer.isReadOnly || isFrozen,
    conditions: [...outer.conditions, overrides.enabled, ...editConditions(member)],
    within: [...outer.within, type],
  }
  outer.context.shows(type)
  return isList(member.property.type)
    ? collection(member, ids, site, overrides)
    : object(member, site, overrides)
}

function fieldsOf(type: TypeDescription, ownerPath: string, site: Site): GeneratedTag {
  const members = withoutCompanions(defaultMembers(type, FORM, site.viewName, ownerPath), site)
  return site.builder.fields(members.map((member) => fieldOrSection(member, site)))
}

function object(member: Member, site: Site, overrides: Overrides): Generated {
  const { path, property } = member
  const fields = fieldsOf(property.type, path, site)
  if (!property.type.isNullable) return fields

  const isSet = binding(`${site.context.bindingKind}: ${path} != null`)
  if (site.isReadOnly || !property.isWritable) return includedIf(isSet, fields)
  const Add = overrides.add ?? binding(`command: ${path} = ${construction(member, site)}`)
  const Enabled = allOf(site.conditions)
  return tag(
    'dot:ObjectEditor',
    { Value: binding(`value: ${path}`), Add, Enabled },
    includedIf(isSet, fields),
  )
}

function collection(member: Member, ids: Ids, site: Site, overrides: Overrides): Generated {
  const { path, property } = member
  const type = storedType(member)
  const DataSource = binding(`${site.context.bindingKind}: ${path}`)
  const Enabled = allOf(site.conditions)
  const rows = { DataSource, ID: ids('input') }
  const inRow = {
    ...site,
    idPrefix: undefined,
    conditions: [],
    dataTypes: [type, ...site.dataTypes],
  }
  const fields = tag('div', { ClientIDMode: 'AutoGenerated' }, fieldsOf(type, '_this', inRow))
  if (site.isReadOnly) return tag('dot:Repeater', { ...rows, class: 'dotwire-items' }, fields)
  if (property.type.kind !== 'array') throw noEditor(member)

  const added = () =>
    property.type.isNullable
      ? `${path} = [...(${path} ?? []), ${construction(member, site)}]`
      : `${path}.push(${construction(member, site)})`
  const Add = overrides.add ?? binding(`command: ${added()}`)
  return tag('dot:CollectionEditor', { ...rows, Add, 'FormControls.Enabled': Enabled }, fields)
}

/** On the server, so that the class's own initial values apply. */
function construction(member: Member, { context }: Site): string {
  const { name, isConstructible } = storedType(member)
  if (isConstructible && context.canName(name)) return `new ${name}()`
  throw new Unsuitable(
    `The form cannot make a new \`${name}\` for ${titleOf(member)}.`,
    `Make it an exported class without constructor parameters, or give the form Add-${member.name}="{command: ...}".`,
  )
}
