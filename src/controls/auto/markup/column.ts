import type { ShownMember } from '../../../common/display/auto-ui-options.js'
import type { PropertyDescription } from '../../../common/display/descriptions.js'
import type {
  Generated,
  GeneratedTag,
  WrittenNode,
  WrittenValue,
} from '../../../common/display/generated.js'
import { binding, tag, withAttributes, type GeneratorContext } from '../../../compiler/index.js'
import { editorOf, lookOf } from '../editors/edit.js'
import { isPassword } from '../editors/editor-choice.js'
import { choicesOf, surroundingsOf } from '../members/choices.js'
import { isEditable, visibilityOf } from '../members/conditions.js'
import { displayOf, hasText, namingPath } from '../members/display.js'
import { isNumber, isScalar } from '../members/kinds.js'
import { labelOf } from '../members/label.js'
import { memberOf, propertyNamed, type Member } from '../members/member.js'
import type { Place } from '../members/selection.js'
import { titleOf } from '../members/unsuitable.js'
import { errorsOf } from './field.js'
import { idsOf } from './ids.js'
import { themedEditor } from './layouts.js'

const fitsCell = (property: PropertyDescription): boolean =>
  hasText(property.type) &&
  property.display.hint !== 'richText' &&
  !isPassword(memberOf(property)) &&
  !property.owner.properties.some(
    ({ display }) => display.hintOptions?.['textProperty'] === property.name,
  )

export const GRID: Place = {
  shows: (property) => !(property.display.column?.hidden ?? !fitsCell(property)),
  orderOf: ({ display }) => display.column?.order ?? display.order,
}

/** What the view says about one column. */
interface Overrides {
  readonly viewName?: string
  readonly header?: WrittenValue
  readonly isEditable?: boolean
  readonly changed?: WrittenValue
  readonly content?: readonly WrittenNode[]
  readonly editor?: readonly WrittenNode[]
}

export function column(member: Member, given: Overrides, context: GeneratorContext): GeneratedTag {
  const { property, path } = member
  const { width } = property.display.column ?? {}
  const around = surroundingsOf(context)
  const label = labelOf(member, context)
  const isAmount = isNumber(property.type) && !choicesOf(member, around) && !namingPath(member)
  const SortExpression = sortExpressionOf(member, context)
  const shown: ShownMember = {
    property,
    path,
    value: binding(`${context.bindingKind}: ${path}`),
    label,
    attributes: {
      HeaderText: given.header ?? label,
      HeaderCssClass: isAmount ? 'dotwire-column dotwire-amount' : 'dotwire-column',
      CssClass: isAmount ? 'dotwire-amount' : undefined,
      Width: typeof width === 'number' ? `${width}px` : width,
      Visible: visibilityOf(member),
      AllowSorting: SortExpression && true,
      SortExpression,
    },
  }

  const own = given.content ? undefined : provided(shown, context)
  const made = { ...(own ?? builtIn(member, shown, given, context)), about: titleOf(member) }
  const hasEditor = made.children.flat().some((child) => isTag(child, 'EditTemplate'))
  if (!context.ownerHas('InlineEditing') || hasEditor) return made
  const editor = given.isEditable !== false && (given.editor ?? cellEditor(member, given, context))
  return editor
    ? { ...made, children: [...made.children, tag('EditTemplate', {}, editor)] }
    : withAttributes(made, { IsEditable: false })
}

export const isTag = (node: Generated, name: string): node is GeneratedTag =>
  typeof node === 'object' && 'name' in node && node.name.toLowerCase() === name.toLowerCase()

function provided(shown: ShownMember, context: GeneratorContext): GeneratedTag | undefined {
  for (const provider of context.options.autoUI?.columns ?? []) {
    const made = provider(shown)
    if (made) return made
  }
  return undefined
}

function builtIn(member: Member, shown: ShownMember, given: Overrides, context: GeneratorContext) {
  const { type } = member.property
  if (!given.content && type.kind === 'boolean' && !type.isNullable)
    return tag('dot:GridViewCheckBoxColumn', { ValueBinding: shown.value, ...shown.attributes })
  const content = given.content ?? displayOf(member, surroundingsOf(context))
  return tag('dot:GridViewTemplateColumn', shown.attributes, tag('ContentTemplate', {}, content))
}

function cellEditor(member: Member, given: Overrides, context: GeneratorContext): Generated {
  // The key is how the edited row is found again.
  if (member.property.name === member.property.owner.key) return undefined
  if (context.bindingKind === 'resource' || !isEditable(member, given.viewName)) return undefined
  const errors = idsOf(member, undefined, context)('errors')
  const attributes = {
    'aria-label': given.header ?? labelOf(member, context),
    'aria-describedby': errors,
  }
  const request = { attributes, conditions: [], changed: given.changed }
  const made = editorOf(member, request, surroundingsOf(context))
  if (!made) return undefined
  const content = [
    themedEditor({ kind: lookOf(made), editor: made.tag }),
    errorsOf(made.paths, errors),
  ]
  return tag('div', { ClientIDMode: 'AutoGenerated' }, content)
}

/** The path as the row's class spells it, if the column should sort. */
function sortExpressionOf(member: Member, context: GeneratorContext) {
  const { property } = member
  const naming = namingPath(member)
  const canSort =
    context.ownerHas('SortChanged') ||
    context.sourceType?.properties.some(({ name }) => name === 'sortingOptions')
  // Names that are looked up in a list would come in the order of their keys.
  const isLookedUp = choicesOf(member, surroundingsOf(context))?.kind === 'source'
  const isOrdered = !property.isGetter && (naming ?? (isScalar(property.type) && !isLookedUp))
  if (!(property.display.column?.sortable ?? (canSort && isOrdered))) return undefined

  let owner = context.dataTypes[0]
  const names = (naming ?? member.path)
    .replace(/^_this\./, '')
    .split(/\??\./)
    .map((name) => {
      const step = propertyNamed(owner, name)
      owner = step?.type ?? owner
      return step?.name
    })
  return names.includes(undefined) ? undefined : names.join('.')
}
