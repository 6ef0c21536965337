import { includesView } from '../../common/display/field-display.js'
import { linksOf, referenceThrough } from '../../entities/model/lookup.js'
import type { Entity, Field, Links, Path, Reference } from '../../entities/model/model.js'
import type { Presentation } from '../../entities/model/options.js'
import { isNumeric } from '../../entities/model/value-types.js'
import type { Selection } from '../../entities/query/selection.js'
import { follows } from '../../entities/security/rights.js'
import type { Caller } from '../../entities/service/caller.js'
import { labelOf } from '../../entities/service/labels.js'
import { editorOf, hintOf } from '../form/editors.js'

/** A field, or a relation whose rows are shown by their names. */
export type ListColumn = {
  readonly name: string
  readonly title: string
  readonly display: Presentation
  readonly isInLists: boolean
} & (
  | { readonly field: Field; readonly relation?: undefined }
  | { readonly field: Field; readonly relation: Reference; readonly naming: Path }
  | { readonly field?: undefined; readonly relation: Links; readonly naming: Path }
)

/** More would scroll on most screens. */
const MOST_USUAL = 8

/** All that the caller may read of a row, in the order that `display` gives. */
export function columnsOf(caller: Caller, entity: Entity, isDeleted: boolean): ListColumn[] {
  const vocabulary = caller.vocabulary('read')
  const described = (member: Field | Reference | Links, display = member.display) => ({
    name: member.jsonName,
    title: labelOf(caller, entity, { name: member.name, display }),
    display,
  })
  const namingOf = (relation: Reference | Links | undefined) =>
    relation && follows(caller.rights, relation) ? vocabulary.displayOf(relation) : undefined

  const fields = entity.fields
    .filter((field) => isShowable(field) && caller.rights.allows(field, 'read'))
    .filter(({ managed }) => isDeleted || managed !== 'deletedAt')
    .map((field): ListColumn => {
      const relation = referenceThrough(entity, field)
      const naming = namingOf(relation)
      const { isInLists } = field
      if (!relation || !naming) return { ...described(field), isInLists, field }
      const display = { ...field.display, ...relation.display }
      const name = relation.jsonName
      return { ...described(relation, display), name, isInLists, field, relation, naming }
    })
  const links = linksOf(entity).flatMap((relation): ListColumn[] => {
    const naming = relation.isDeclared && relation.isInLists && namingOf(relation)
    return naming ? [{ ...described(relation), isInLists: true, relation, naming }] : []
  })
  const place = ({ display }: ListColumn) =>
    display.column?.order ?? display.order ?? Number.MAX_VALUE
  return [...fields, ...links]
    .filter(({ display }) => includesView(display.visible, 'List'))
    .sort((a, b) => place(a) - place(b))
}

const isShowable = ({ type, managed, display }: Field): boolean =>
  type !== 'binary' &&
  managed !== 'version' &&
  managed !== 'isDeleted' &&
  hintOf(display) !== 'password'

/** What a list shows until the user chooses. */
export function usualColumns(entity: Entity, columns: readonly ListColumn[]): ListColumn[] {
  const naming = entity.displayPath.field
  const isUsual = ({ field, display }: ListColumn) =>
    !display.column?.hidden &&
    display.autoGenerateField !== false &&
    !(field && field !== naming && (isLongText(field) || isSecondary(entity, field)))
  const usual = columns.filter((it) => isUsual(it) && (!isTechnical(it) || it.field === naming))
  const first = usual.slice(0, MOST_USUAL)
  const shown = usual.filter((it) => first.includes(it) || it.field === naming || it.display.column)
  return shown.length > 0 ? shown : columns.slice(0, 1)
}

/** Audit fields, and keys that nobody knows by heart. */
export const isTechnical = ({ field, relation }: ListColumn): boolean =>
  !relation && (field.managed !== undefined || field.isGenerated || field.type === 'guid')

const isLongText = (field: Field): boolean => ['richText', 'textArea'].includes(editorOf(field))

/** Dotwire adds these itself: the owning team, and a role's long list of permissions. */
const isSecondary = ({ owners, isBuiltIn }: Entity, field: Field): boolean =>
  field === owners?.team || (isBuiltIn && field.type === 'list')

export function addColumn(selection: Selection, column: ListColumn): void {
  if (column.field) selection.fields.add(column.field)
  if (column.relation) selection.within(column.relation).addPath(column.naming)
}

export const showsNumber = ({ field, relation }: ListColumn): boolean =>
  !relation && !field.isKey && isNumeric(field)
