import { referencesOf, referenceThrough } from '../../model/lookup.js'
import type { Children, Entity, Field, Links, Reference } from '../../model/model.js'
import { pascalCase } from '../../model/names.js'
import { isFile } from '../../model/value-types.js'
import { DISPLAY_NAME, JOINED_NAMES } from '../../query/filter-object.js'
import { fieldsFor, linksFor, offers } from '../../security/offered.js'
import { follows, may, type Rights, type Use } from '../../security/rights.js'
import { toJson } from '../../values/write-value.js'
import { mustBeSent } from '../rules.js'
import type { Translate } from '../translate.js'
import { INTEGER, pageOf, TEXT } from './common-schemas.js'
import { arrayOf, Components, objectOf, orNull, type Schema } from './components.js'
import { ruleKeywords, valueSchema, type Direction } from './value-schemas.js'

const VERSION = {
  ...INTEGER,
  description: 'The version that was read. If the row has changed since, the answer is 409.',
  examples: [1],
}

/** The shapes in which one caller reads and writes rows. */
export class RowSchemas {
  readonly components = new Components()

  constructor(
    readonly rights: Rights,
    readonly translate: Translate,
  ) {}

  value(field: Field, way: Direction = 'answered'): Schema {
    return valueSchema(field, way, this.components)
  }

  /** Whoever may write a row but not read it is answered with only its key. */
  row(entity: Entity): Schema {
    if (!may(this.rights, entity, 'read'))
      return objectOf(byName([entity.key], (key) => this.value(key)))
    return this.#named(entity, '', () => {
      const members = [...fieldsFor(entity, 'read', this.rights), ...linksFor(entity, this.rights)]
      const inLists = members.filter(({ isInLists }) => isInLists)
      return objectOf(
        byName(members, (it) => ('kind' in it ? arrayOf(this.#link(it)) : this.#answered(it))),
        inLists.map(({ jsonName }) => jsonName),
      )
    })
  }

  hasETag(entity: Entity): boolean {
    return entity.managed.version !== undefined && may(this.rights, entity, 'read')
  }

  page(entity: Entity): Schema {
    return this.#named(entity, '.Page', () => pageOf(this.row(entity)))
  }

  queryResult(entity: Entity): Schema {
    const names = [
      ...referencesOf(entity)
        .filter((reference) => follows(this.rights, reference))
        .map(({ jsonName }) => jsonName + DISPLAY_NAME),
      ...linksFor(entity, this.rights).map((it) => it.jsonName + JOINED_NAMES),
    ]
    const added = objectOf(Object.fromEntries(names.map((name) => [name, orNull(TEXT)])), [])
    const row = names.length > 0 ? { allOf: [this.row(entity), added] } : this.row(entity)
    return objectOf({ data: arrayOf(row), totalRecords: INTEGER })
  }

  /** A row that is nested in its parent leaves out the foreign key to that. */
  create(entity: Entity, parent?: Reference): Schema {
    const suffix = parent ? `.CreateIn${pascalCase(parent.name)}` : '.Create'
    return this.#named(entity, suffix, () => {
      const fields = fieldsFor(entity, 'create', this.rights).filter(
        (field) => field !== parent?.foreignKey,
      )
      const children = byName(this.#nestable(entity), ({ target, reference, isSingle }) => {
        const child = this.create(target, reference)
        return isSingle
          ? { ...orNull(child), examples: [null] }
          : { ...arrayOf(child), examples: [[]] }
      })
      return objectOf(
        { ...this.#sent(entity, fields, 'create'), ...children },
        required(entity, fields),
      )
    })
  }

  update(entity: Entity, kind: 'Replace' | 'Patch'): Schema {
    return this.#named(entity, `.${kind}`, () => {
      const fields = fieldsFor(entity, 'update', this.rights)
      const { version } = entity.managed
      const properties = {
        ...this.#sent(entity, fields, 'update'),
        ...byName(version ? [version] : [], () => VERSION),
      }
      return objectOf(properties, kind === 'Replace' ? required(entity, fields) : [])
    })
  }

  #named(entity: Entity, suffix: string, build: () => Schema): Schema {
    return this.components.refer(entity, entity.name + suffix, build)
  }

  #answered(field: Field): Schema {
    const value = this.value(field)
    return {
      ...(field.isRequired && field.isStored ? value : orNull(value)),
      description: this.translate(field.display.description),
    }
  }

  #sent(entity: Entity, fields: readonly Field[], use: Use): Record<string, Schema> {
    const values = byName(fields, (field) => {
      const value = { ...this.value(field, 'sent'), ...ruleKeywords(field) }
      // The docs page would make up a key or a file, which the API would refuse.
      const isBestLeftOut = !field.isRequired && (referenceThrough(entity, field) || isFile(field))
      return {
        ...(field.isRequired ? value : orNull(value)),
        description: this.translate(field.display.description),
        default: field.default === undefined ? undefined : toJson(field, field.default),
        ...(isBestLeftOut && { examples: [null] }),
      }
    })
    const links = byName(linksFor(entity, this.rights, use), ({ target }) => {
      const id = this.value(target.key, 'sent')
      return { ...arrayOf({ anyOf: [id, objectOf({ id })] }), examples: [[]] }
    })
    return { ...values, ...links }
  }

  #link({ target }: Links): Schema {
    return objectOf({ id: this.value(target.key), name: orNull(TEXT) })
  }

  #nestable({ relations }: Entity): Children[] {
    return relations
      .filter((relation) => relation.kind === 'children')
      .filter((it) => it.isDeclared && follows(this.rights, it))
      .filter(({ target }) => offers(target, 'create', this.rights))
  }
}

const byName = <Member extends { readonly jsonName: string }>(
  members: readonly Member[],
  schemaOf: (member: Member) => Schema,
) => Object.fromEntries(members.map((member) => [member.jsonName, schemaOf(member)]))

const required = (entity: Entity, fields: readonly Field[]): string[] =>
  fields.filter((field) => mustBeSent(entity, field)).map(({ jsonName }) => jsonName)
