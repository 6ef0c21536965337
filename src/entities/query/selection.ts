import { remembered } from '../../common/remembered.js'
import type { Entity, Field, Path, Relation } from '../model/model.js'
import { MOST } from './bad-query.js'
import { tooFar, unknownName, type Vocabulary } from './vocabulary.js'

/** The fields and related rows to load, as a tree. */
export class Selection {
  readonly fields = new Set<Field>()
  readonly relations = new Map<Relation, Selection>()

  constructor(readonly entity: Entity) {}

  addReadable({ rights }: Vocabulary, isWanted: (field: Field) => boolean = () => true): this {
    for (const field of this.entity.fields)
      if (rights.allows(field, 'read') && isWanted(field)) this.fields.add(field)
    return this
  }

  addPath({ via, field }: Path): void {
    via.reduce<Selection>((outer, relation) => outer.within(relation), this).fields.add(field)
  }

  /** Adds what stands for a row, if the caller may know that. */
  addDisplay(vocabulary: Vocabulary): this {
    const { displayPath } = this.entity
    if (vocabulary.knows(displayPath)) this.addPath(displayPath)
    return this
  }

  within(relation: Relation): Selection {
    return remembered(this.relations, relation, () => new Selection(relation.target))
  }

  /**
   * Adds `name`, `team.name`, or all of `team`. With `isWhole`, each row on the way gets all of its
   * fields too.
   */
  addNamed(vocabulary: Vocabulary, text: string, isWhole = false): void {
    const names = text.split('.').map((name) => name.trim())
    names.reduce<Selection>((outer, name, index) => {
      const isLast = index === names.length - 1
      const field = isLast && vocabulary.field(outer.entity, name)
      if (field) return (outer.fields.add(field), outer)
      const relation = vocabulary.relation(outer.entity, name) ?? unknownName(this.entity, text)
      if (index === MOST.relations) throw tooFar(text)
      const inner = outer.within(relation)
      return isLast || isWhole ? inner.addReadable(vocabulary) : inner
    }, this)
  }
}
