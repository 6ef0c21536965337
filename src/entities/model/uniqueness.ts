import type { EndpointDefinition, Located } from './definition.js'
import type { Drafts } from './drafts.js'
import { linksOf, storedFields } from './lookup.js'
import { loose } from './names.js'
import { nameTaken, type Report } from './problems.js'

/** What `/api` has besides entities. */
export const RESERVED_SEGMENTS = ['docs', 'metadata', 'me', 'account']

export function checkUniqueness(drafts: Drafts): void {
  const claimer = (what: string, reserved: readonly string[] = []) => {
    const owners = new Map(reserved.map((name) => [name, 'Dotwire']))
    return (name: string, owner: string, at: Located | undefined) => {
      const rival = owners.get(name.toLowerCase())
      if (rival !== undefined) drafts.report(nameTaken(rival, owner, `the ${what} ${name}`), at)
      owners.set(name.toLowerCase(), owner)
      return rival === undefined
    }
  }
  const [claimRoute, claimTable] = [claimer('route', RESERVED_SEGMENTS), claimer('table')]
  const linkTables = new Map<string, number>()

  for (const { entity, definition, fieldDefinitions, relationDefinitions } of drafts.all) {
    if (claimRoute(loose(entity.segment), entity.name, definition) && !entity.isReference)
      claimTable(entity.table, entity.name, definition)
    const [claimName, claimColumn] = [claimer('name'), claimer('column')]
    for (const field of entity.fields)
      claimName(field.name, `${entity.name}.${field.name}`, definition)
    for (const { name } of entity.relations) {
      const declared = relationDefinitions.find((it) => loose(it.name) === loose(name))
      claimName(
        name,
        `the relation ${entity.name}.${name}`,
        declared?.origin ? declared : definition,
      )
    }
    for (const field of storedFields(entity))
      claimColumn(field.column, `${entity.name}.${field.name}`, fieldDefinitions.get(field))
    for (const { table, name } of linksOf(entity).filter(({ through }) => !through)) {
      // Each has two sides.
      const sides = linkTables.set(table, (linkTables.get(table) ?? 0) + 1).get(table)!
      if (sides % 2 === 1) claimTable(table, `${entity.name}.${name}`, definition)
    }
  }
}

export function checkEndpoints(endpoints: readonly EndpointDefinition[], report: Report): void {
  const owners = new Map<string, string>()
  for (const endpoint of endpoints) {
    const { name, method, route } = endpoint
    const shape = `${method} ${route.toLowerCase().replace(/\{[^}]*\}/g, '{}')}`
    const rival = owners.get(shape)
    if (rival !== undefined) report(nameTaken(rival, name, `${method} ${route}`), endpoint)
    owners.set(shape, name)
  }
}
