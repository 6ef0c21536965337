import { fieldNamed, leadsToOne, relationNamed } from '../model/lookup.js'
import type { Entity, Field, Order, Path, Relation } from '../model/model.js'
import { sortTerms } from '../model/sort-terms.js'
import { follows, type Rights } from '../security/rights.js'
import { BadQuery, MOST, quoted } from './bad-query.js'

/** The names that one caller can use. What they may not use is unknown, just as what does not exist. */
export class Vocabulary {
  constructor(
    readonly rights: Rights,
    readonly use: 'read' | 'query',
  ) {}

  field(entity: Entity, name: string): Field | undefined {
    const field = fieldNamed(entity, name)
    return field && this.rights.allows(field, this.use) ? field : undefined
  }

  relation(entity: Entity, name: string): Relation | undefined {
    const relation = relationNamed(entity, name)
    return relation && follows(this.rights, relation, this.use) ? relation : undefined
  }

  knows({ via, field }: Path): boolean {
    const { rights, use } = this
    return via.every((relation) => follows(rights, relation, use)) && rights.allows(field, use)
  }

  /** What stands for the relation's rows, starting from them. */
  displayOf(relation: Relation): Path | undefined {
    const { displayPath } = relation.kind === 'reference' ? relation : relation.target
    return this.knows(displayPath) ? displayPath : undefined
  }

  /** `team.name`. A relation at the end stands for its display property. */
  path(start: Entity, text: string): Path | undefined {
    const names = text.split('.').map((name) => name.trim())
    if (names.length > MOST.relations + 1) throw tooFar(text)
    const via: Relation[] = []
    for (const [index, name] of names.entries()) {
      const entity = via.at(-1)?.target ?? start
      const field = index === names.length - 1 && this.field(entity, name)
      if (field) return { via, field }
      const relation = this.relation(entity, name)
      if (!relation || !leadsToOne(relation)) return undefined
      via.push(relation)
    }
    const display = this.displayOf(via.at(-1)!)
    return display && { via: [...via, ...display.via], field: display.field }
  }

  /** `-level,team.name` */
  order(entity: Entity, text: string): Order[] {
    return this.checked(
      entity,
      sortTerms(text).map(({ name, isDescending }) => ({
        path: this.path(entity, name) ?? unknownName(entity, name),
        isDescending,
      })),
    )
  }

  checked(entity: Entity, order: Order[]): Order[] {
    if (order.length > MOST.sortTerms)
      throw new BadQuery(`A list is sorted by at most ${MOST.sortTerms} fields.`)
    if (order.length > 0 && !entity.isSortable && !this.rights.isSystem)
      throw new BadQuery(`${entity.plural} come in a fixed order.`)
    return order
  }
}

export function unknownName(entity: Entity, name: string): never {
  throw new BadQuery(`${entity.name} has no field ${quoted(name)} that can be used here.`)
}

export const tooFar = (path: string): BadQuery =>
  new BadQuery(`${quoted(path)} leads through more than ${MOST.relations} relations.`)
