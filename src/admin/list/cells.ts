import { decodeHTML } from 'entities'
import type { Entity, Row } from '../../entities/model/model.js'
import { isFile } from '../../entities/model/value-types.js'
import type { Caller } from '../../entities/service/caller.js'
import { shownAt, shownValue } from '../../entities/service/shown-values.js'
import type { EntityFile } from '../../entities/values/entity-file.js'
import { keyText, toText } from '../../entities/values/write-value.js'
import { hintOf } from '../form/editors.js'
import { can } from '../shell/abilities.js'
import { fileUrl, rowUrl } from '../shell/row-urls.js'
import { showsNumber, type ListColumn } from './columns.js'
import type { ListCell } from './rows.js'

/** Makes the state that shows an entity's rows. */
export class ListCells {
  constructor(
    private readonly caller: Caller,
    private readonly entity: Entity,
    private readonly longestText: number,
  ) {}

  keyOf(row: Row): string {
    return keyText(this.entity, row)
  }

  titleOf(row: Row): string {
    const { caller, entity } = this
    const isKnown = caller.vocabulary('read').knows(entity.displayPath)
    return this.#cut(isKnown ? shownAt(caller, entity.displayPath, row) : '') || this.keyOf(row)
  }

  cellOf(column: ListColumn, row: Row): ListCell {
    const { field, name } = column
    return {
      column: `${this.entity.name}.${name}`,
      rowKey: this.keyOf(row),
      text: this.#cut(this.#textOf(column, row)),
      value: field ? this.#cut(toText(field, row[field.name])) : '',
      kind: kindOf(column, row),
      url: this.#urlOf(column, row),
    }
  }

  #textOf(column: ListColumn, row: Row): string {
    const { caller } = this
    if (!column.relation) {
      const text = shownValue(caller, column.field, row[column.field.name])
      return hintOf(column.display) === 'richText' ? withoutTags(text) : text
    }
    const related = [(row[column.relation.name] ?? []) as Row | Row[]].flat()
    const names = related.map((each) => shownAt(caller, column.naming, each)).join(', ')
    return names || caller.translate(column.display.nullDisplayText ?? '')
  }

  #urlOf({ field, relation }: ListColumn, row: Row): string | null {
    const { caller, entity } = this
    const value = field && row[field.name]
    if (!field || value == null) return null
    if (relation) {
      const isOpen = row[relation.name] && !field.optionList
      return isOpen ? rowUrl(caller, relation.target, toText(field, value)) : null
    }
    const isDeleted = entity.managed.isDeleted && row[entity.managed.isDeleted.name]
    if (!isFile(field) || isDeleted || !can(caller, entity, 'get')) return null
    return fileUrl(caller, entity, this.keyOf(row), field, value as EntityFile)
  }

  #cut(text: string): string {
    if (text.length <= this.longestText) return text
    return `${text.slice(0, this.longestText).replace(/\p{Surrogate}$/u, '')}…`
  }
}

function kindOf(column: ListColumn, row: Row): ListCell['kind'] {
  if (showsNumber(column)) return 'number'
  const { field, relation } = column
  if (relation || row[field.name] == null) return 'text'
  if (field.type === 'boolean') return 'flag'
  return field.type === 'enum' ? 'badge' : field.type === 'image' ? 'image' : 'text'
}

/** The result is shown as text, so nothing depends on every tag being found. */
const withoutTags = (html: string): string =>
  decodeHTML(html.replace(/<\/(p|li|h\d|div)>|<br\s*\/?>/gi, ' ').replace(/<[^<>]*>/g, '')).trim()
