/** Reads a `model.json` that fits its schema. */
import type {
  EndpointDefinition,
  EntityDefinition,
  EnumDefinition,
  Interceptor,
  Layer,
} from '../model/definition.js'
import { lastSegment } from '../model/names.js'
import type { CorsOptions } from '../model/options.js'
import type { Report } from '../model/problems.js'
import type { Json } from './json.js'
import { fieldOf, type Property } from './model-json-property.js'
import { ignoredKey } from './problems.js'
import { sharedEntityOptions, type SharedEntity } from './shared-keys.js'

interface Enum {
  name: string
  values: { name: string; value?: number }[]
}

interface Entity extends SharedEntity {
  name: string
  parent?: string | null
  properties?: Property[]
  foreignKeys?: unknown[]
  interceptors?: { commandName: string; type: string; javascript: string }[]
  ui?: { pageTitle?: string | null }
}

interface Endpoint extends Partial<EndpointDefinition> {
  name: string
  route: string
  javascript: string
}

interface ModelJsonFile {
  enums?: Enum[]
  entities?: Entity[]
  endpoints?: Endpoint[]
  cors?: CorsOptions
  admin?: boolean
  permissions?: string[]
}

export function readModelJson(file: Json<ModelJsonFile>, report: Report): Layer {
  const [enums, entities] = [file.get('enums').children(), file.get('entities').children()]
  const ownTypes = [...enums, ...entities].map(({ value }) => lastSegment(value.name))
  return {
    admin: file.value.admin,
    cors: file.value.cors,
    permissions: file.value.permissions,
    enums: enums.map(enumOf),
    entities: entities.map((entity) => entityOf(entity, ownTypes, report)),
    endpoints: file.get('endpoints').children().map(endpointOf),
  }
}

function enumOf({ value: { name, values }, origin }: Json<Enum>): EnumDefinition {
  let last = -1
  const members = values.map((it) => ({ name: it.name, value: (last = it.value ?? last + 1) }))
  return { name, members, origin }
}

function entityOf(entity: Json<Entity>, ownTypes: string[], report: Report): EntityDefinition {
  const { name, parent, ui, foreignKeys = [] } = entity.value
  if (foreignKeys.length > 0)
    report(ignoredKey('foreignKeys', 'Give each property a foreignKey.'), entity.get('foreignKeys'))
  const properties = entity.get('properties').children()
  const interceptors = entity.get('interceptors').children()
  return {
    ...sharedEntityOptions(entity, report),
    name,
    parent: parent ?? undefined,
    title: ui?.pageTitle ?? undefined,
    hasImplicitKey: true,
    needsTitleForMenu: true,
    fields: properties.map((property) => fieldOf(property, ownTypes, report)),
    interceptors: interceptors.map(({ value: { commandName, type, javascript }, origin }) => ({
      action: commandName.toLowerCase() as Interceptor['action'],
      stage: type.toLowerCase() as Interceptor['stage'],
      script: javascript,
      origin,
    })),
  }
}

function endpointOf({ value, origin }: Json<Endpoint>): EndpointDefinition {
  const { name, route, method = 'GET', description, javascript: script } = value
  const { requireAuthentication = true, requiredPermissions = [] } = value
  return {
    name,
    route: route.replace(/^\/?/, '/'),
    method,
    description,
    requireAuthentication: requireAuthentication || requiredPermissions.length > 0,
    requiredPermissions,
    script,
    origin,
  }
}
