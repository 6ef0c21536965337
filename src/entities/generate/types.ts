/** The API's JSON as TypeScript. It imports nothing, so that any client can take it. */
import { developerRights } from '../describe/developer-rights.js'
import { mustBeSent } from '../describe/rules.js'
import { leadsToOne } from '../model/lookup.js'
import type { Entity, Field, Model, ValueType } from '../model/model.js'
import type { FieldType } from '../model/options.js'
import { itemOf } from '../model/value-types.js'
import { fieldsFor, linksFor } from '../security/offered.js'
import { follows } from '../security/rights.js'
import { enumNamesOf, enumText, identifierOf, memberKey } from './declarations.js'

type Direction = 'answered' | 'sent'

const EXACT = { answered: 'string', sent: 'string | number' }
const FILE = {
  answered: '{ id: string; fileName: string; mimeType: string; bytes: number }',
  sent: '{ fileName: string; content: string } | { id: string }',
}

/** Anything else is text. */
const TYPES: Partial<Record<FieldType, string | Record<Direction, string>>> = {
  int: 'number',
  double: 'number',
  boolean: 'boolean',
  long: EXACT,
  decimal: EXACT,
  file: FILE,
  image: FILE,
}

const arrayOf = (type: string): string => (type.includes('|') ? `(${type})[]` : `${type}[]`)

const property = (name: string, isOptional: boolean, type: string): string =>
  `  ${memberKey(name)}${isOptional ? '?' : ''}: ${type}\n`

const declaration = (comment: string, name: string, properties: string[]): string =>
  `/** ${comment} */\nexport interface ${name} {\n${properties.join('')}}\n`

export function typesFile(model: Model): string {
  const rights = developerRights()
  const enums = enumNamesOf(model)
  const entities = model.entities.filter(({ isBuiltIn }) => !isBuiltIn)
  const taken = new Set([...enums.values(), ...entities.map(({ name }) => identifierOf(name))])

  function freeName(wanted: string): string {
    if (taken.has(wanted)) return freeName(`${wanted}_`)
    taken.add(wanted)
    return wanted
  }

  function typeOf(value: ValueType, way: Direction): string {
    if (value.type === 'list') return arrayOf(typeOf(itemOf(value), way))
    if (value.type === 'enum') return enums.get(value.enum!)!
    const type = TYPES[value.type] ?? 'string'
    return typeof type === 'string' ? type : type[way]
  }

  const fieldType = (field: Field, way: Direction) =>
    typeOf(field, way) + (field.isRequired ? '' : ' | null')

  function row(entity: Entity): string {
    const fields = fieldsFor(entity, 'read', rights).map((field) =>
      property(field.jsonName, !field.isInLists, fieldType(field, 'answered')),
    )
    const links = linksFor(entity, rights).map(({ jsonName, isInLists, target }) =>
      property(
        jsonName,
        !isInLists,
        `{ id: ${typeOf(target.key, 'answered')}; name: string | null }[]`,
      ),
    )
    const selectable = entity.relations
      .filter((it) => it.kind === 'reference' || (it.kind === 'children' && it.isDeclared))
      .filter((it) => follows(rights, it) && !it.target.isBuiltIn)
      .map((it) => {
        const type = identifierOf(it.target.name)
        return property(it.jsonName, true, leadsToOne(it) ? `${type} | null` : `${type}[]`)
      })
    const comment = `A row of /api/${entity.segment}. Some answers leave out what is optional here.`
    return declaration(comment, identifierOf(entity.name), [...fields, ...links, ...selectable])
  }

  function input(entity: Entity): string[] {
    if (!(['create', 'bulkCreate', 'update'] as const).some((it) => entity.operations.has(it)))
      return []
    const fields = fieldsFor(entity, 'create', rights).map((field) =>
      property(field.jsonName, !mustBeSent(entity, field), fieldType(field, 'sent')),
    )
    const links = linksFor(entity, rights, 'create').map(({ jsonName, target }) => {
      const id = typeOf(target.key, 'sent')
      return property(jsonName, true, arrayOf(`${id} | { id: ${id} }`))
    })
    const name = freeName(`${identifierOf(entity.name)}Input`)
    return [
      declaration('The body of a POST or a PUT. A PATCH takes any part of it.', name, [
        ...fields,
        ...links,
      ]),
    ]
  }

  const page = declaration('A page of a list.', `${freeName('Page')}<Row>`, [
    property('items', false, 'Row[]'),
    ...['totalCount', 'page', 'pageSize', 'totalPages'].map((it) => property(it, false, 'number')),
    ...['hasNextPage', 'hasPreviousPage'].map((it) => property(it, false, 'boolean')),
  ])
  const permissions = model.permissions.map((name) => `  | ${JSON.stringify(name)}\n`)
  return [
    '',
    // The API sends an enum's names, whatever its values are.
    ...[...enums].map(([{ members }, name]) =>
      enumText(name, { members: members.map((it) => ({ name: it.name, value: it.name })) }),
    ),
    ...entities.flatMap((entity) => [row(entity), ...input(entity)]),
    page,
    `/** All that a role can hold. */\nexport type ${freeName('Permission')} =\n${permissions.join('')}`,
  ].join('\n')
}
