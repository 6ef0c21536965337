/** Reads a `ninjadog.json` that fits its schema. */
import type { EntityDefinition, FieldDefinition, Layer, Provider } from '../model/definition.js'
import type { CorsOptions, FieldOptions } from '../model/options.js'
import type { Report } from '../model/problems.js'
import type { Json } from './json.js'
import { ignoredKey } from './problems.js'
import {
  agreed,
  pick,
  sharedEntityOptions,
  sharedFieldOptions,
  type SharedEntity,
  type SharedProperty,
} from './shared-keys.js'
import { typeNamed } from './type-names.js'

const RULES = ['required', 'unique', 'minLength', 'maxLength', 'min', 'max', 'pattern'] as const

interface Property extends SharedProperty, Pick<FieldOptions, (typeof RULES)[number] | 'readOnly'> {
  type: string
}

interface Features {
  softDelete?: boolean
  auditing?: boolean
  aot?: boolean
}

interface Config extends Features, Partial<Record<keyof typeof IGNORED, unknown>> {
  name: string
  version: string
  description: string
  cors?: CorsOptions
  admin?: boolean
  permissions?: string[]
  features?: Features
  database?: { provider?: Provider }
  databaseProvider?: Provider
  auth?: Record<string, unknown>
  aot?: boolean
}

interface NinjadogFile {
  config: Config
  enums?: Record<string, string[]>
  entities: Record<string, SharedEntity & { properties: Record<string, Property> }>
}

const NO_CODE = 'Remove it: the model is served as it is, and no C# is generated.'
const IGNORED = {
  outputPath: NO_CODE,
  saveGeneratedFiles: NO_CODE,
  aot: NO_CODE,
  rateLimit: 'Limit requests in a proxy in front of the app.',
  versioning: 'Remove it: the routes have no version in them.',
}

export function readNinjadog(file: Json<NinjadogFile>, report: Report): Layer {
  const config = file.get('config')
  const { auth, cors } = config.value
  const feature = (name: keyof Features) =>
    agreed([config.get('features').get(name), config.get(name)], report)
  const writes = auth ? 'signedIn' : 'public'
  const usual: Partial<EntityDefinition> = {
    usualAccess: { read: 'public', create: writes, update: writes, delete: writes },
    softDelete: feature('softDelete'),
    audited: feature('auditing'),
    hasRootRoutes: true,
  }
  const [enums, entities] = [file.get('enums').children(), file.get('entities').children()]
  const ownTypes = [...enums, ...entities].map(({ name }) => name)
  warnOfIgnored(config, report)

  return {
    ...pick(config.value, ['name', 'version', 'description', 'permissions', 'admin']),
    provider: agreed(
      [config.get('database').get('provider'), config.get('databaseProvider')],
      report,
    ),
    cors,
    enums: enums.map(({ name, value: members, origin }) => ({
      name,
      members: members.map((member, value) => ({ name: member, value })),
      origin,
    })),
    entities: entities.map((entity) => ({
      ...usual,
      ...sharedEntityOptions(entity, report),
      name: entity.name,
      fields: entity
        .get('properties')
        .children()
        .map((property) => fieldOf(property, ownTypes)),
    })),
  }
}

function fieldOf(property: Json<Property>, ownTypes: readonly string[]): FieldDefinition {
  const { isKey = false, required, readOnly } = property.value
  const typed = typeNamed(property.value.type, ownTypes)
  return {
    ...typed,
    ...pick(property.value, RULES),
    ...sharedFieldOptions(property),
    ...property.located(),
    name: property.name,
    key: isKey,
    notEmpty: required && typed.type === 'string' ? true : undefined,
    // Ninjadog's clients choose every key but a GUID.
    readOnly: readOnly ?? (isKey && typed.type !== 'guid' ? false : undefined),
  }
}

function warnOfIgnored(config: Json<Config>, report: Report): void {
  const warn = ({ name, keyOrigin: origin }: Json, instead: string) =>
    origin && report(ignoredKey(name, instead), { origin })
  for (const [key, instead] of Object.entries(IGNORED))
    warn(config.get(key as keyof typeof IGNORED), instead)
  warn(config.get('features').get('aot'), IGNORED.aot)
  for (const setting of config.get('auth').children())
    warn(setting, 'Remove it: `"auth": {}` is enough to make writes need a sign-in.')
}
