import type { Entity } from '../../entities/model/model.js'
import { sortTerms } from '../../entities/model/sort-terms.js'
import { isComparable } from '../../entities/model/value-types.js'
import type { Caller } from '../../entities/service/caller.js'
import { showsNumber, type ListColumn } from './columns.js'

export interface ListHeader {
  id: string
  title: string
  width: string
  isNumeric: boolean
  isSortable: boolean
  direction: 'ascending' | 'descending' | null
  /** Its place among several sorted columns, from 1, or else 0. */
  rank: number
}

const MOST_TERMS = 3

export function headerOf(
  caller: Caller,
  entity: Entity,
  column: ListColumn,
  sort: string,
): ListHeader {
  const { name, title, display, field } = column
  const terms = sortTerms(sort)
  const index = terms.findIndex((term) => isSame(term.name, name))
  const { width = '', sortable = true } = display.column ?? {}
  const isOrdered = field && isComparable(field)
  const path = isOrdered && caller.vocabulary('query').path(entity, name)
  return {
    id: name,
    title,
    width: typeof width === 'number' ? `${width}px` : width,
    isNumeric: showsNumber(column),
    isSortable: entity.isSortable && sortable && Boolean(path),
    direction: index < 0 ? null : terms[index]!.isDescending ? 'descending' : 'ascending',
    rank: terms.length > 1 ? index + 1 : 0,
  }
}

/**
 * A clicked column comes first, and those before it break its ties. Once it is first, further clicks
 * reverse it and then drop it.
 */
export function sortAfterClick(sort: string, name: string): string {
  const terms = sortTerms(sort)
  const others = terms.filter((term) => !isSame(term.name, name))
  const first = terms[0] && isSame(terms[0].name, name) ? terms[0] : undefined
  const clicked = first?.isDescending ? [] : [{ name, isDescending: first !== undefined }]
  return [...clicked, ...others]
    .slice(0, MOST_TERMS)
    .map((term) => `${term.isDescending ? '-' : ''}${term.name}`)
    .join()
}

const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase()
