import { humanise } from '../../common/display/humanise.js'
import type {
  EntityDefinition,
  EnumDefinition,
  FieldDefinition,
  Layer,
  Located,
  RelationDefinition,
} from './definition.js'
import type { Entity, Field, Reference, Relation } from './model.js'
import { kebabCase, lastSegment, matching, pascalCase, pluralOf, tableFor } from './names.js'
import type { Access, Action, Operation } from './options.js'
import { ambiguousName, unknownEntity, type Report } from './problems.js'

export type Mutable<Type> = { -readonly [Name in keyof Type]: Type[Name] }

/** An entity on its way from a definition. Each stage fills in its part. */
export interface Draft {
  readonly definition: EntityDefinition
  readonly entity: Mutable<Entity> & {
    fields: Mutable<Field>[]
    relations: Relation[]
    incoming: Reference[]
  }
  readonly fieldDefinitions: Map<Field, FieldDefinition>
  /** The declared ones, and the fields whose types turned out to be entities. */
  readonly relationDefinitions: RelationDefinition[]
}

const READING: readonly Operation[] = ['list', 'get']
const EVERYTHING: readonly Operation[] = [
  ...READING,
  'create',
  'update',
  'delete',
  'bulkCreate',
  'bulkDelete',
]

export class Drafts {
  readonly all: readonly Draft[]
  /** Where each reference was declared, and what was said of it. */
  readonly referenceDefinitions = new Map<Reference, Omit<RelationDefinition, 'name'>>()

  constructor(
    definitions: readonly EntityDefinition[],
    readonly enums: EnumDefinition[],
    builtIn: Layer,
    readonly report: Report,
  ) {
    // The merge keeps their order, so Dotwire's own come first.
    const builtInCount = builtIn.entities?.length ?? 0
    this.all = definitions.map((definition, index) => ({
      definition,
      entity: outlineOf(definition, uniqueName(definition, definitions), index < builtInCount),
      fieldDefinitions: new Map(),
      relationDefinitions: [...(definition.relations ?? [])],
    }))
  }

  get names(): string[] {
    return this.all.map(({ entity }) => entity.name)
  }

  matching(name: string): Draft[] {
    const found = matching(this.all, name, ({ definition }) => definition.name)
    // A class has no namespace, so a model file may know it by a longer name.
    return found.length > 0
      ? found
      : this.all.filter(
          ({ definition }) => definition.class && name.endsWith(`.${definition.name}`),
        )
  }

  /** Reports a name that is not one entity's. */
  find(name: string, subject: string, at: Located, option: string): Draft | undefined {
    const found = this.matching(name)
    if (found.length === 1) return found[0]
    const candidates = found.map(({ definition }) => definition.name)
    const problem =
      found.length > 1 ? ambiguousName(name, candidates) : unknownEntity(subject, name, this.names)
    return this.report(problem, at, option)
  }

  of(entity: Entity): Draft {
    return this.all.find((draft) => draft.entity === entity)!
  }
}

/** The last segment, with as many before it as set it apart: `Sales.Order` may be `SalesOrder`. */
function uniqueName({ name }: EntityDefinition, all: readonly EntityDefinition[]): string {
  const segments = name.split('.')
  const tails = segments.map((_, index) => segments.slice(-1 - index).join('.'))
  const isUnique = (tail: string) => matching(all, tail, (other) => other.name).length === 1
  const tail = tails.find(isUnique) ?? name
  return tail === lastSegment(name) ? tail : tail.split('.').map(pascalCase).join('')
}

export const isByAction = (
  access: EntityDefinition['access'],
): access is Partial<Record<Action, Access>> =>
  typeof access === 'object' && !Array.isArray(access) && !('permission' in access)

function outlineOf(definition: EntityDefinition, name: string, isBuiltIn: boolean) {
  const access = definition.access ?? definition.usualAccess ?? 'restricted'
  const { title, icon, route, description, reference = false } = definition
  const plural = pascalCase(definition.plural ?? pluralOf(name))
  const accessTo = (action: Action): Access =>
    isByAction(access) ? (access[action] ?? 'restricted') : (access as Access)
  const allowed = definition.operations ?? EVERYTHING
  const isListed = title !== undefined || !(definition.needsTitleForMenu || definition.parent)

  const outline: Omit<Draft['entity'], 'key' | 'displayPath'> = {
    name,
    fullName: definition.name,
    plural,
    segment: kebabCase(plural),
    table: definition.table ?? tableFor(plural),
    renamedFrom: definition.renamedFrom,
    fields: [],
    relations: [],
    incoming: [],
    managed: {},
    indexes: [],
    order: [],
    isSortable: definition.sortable ?? true,
    isExportable: definition.exportable ?? true,
    isImportable: definition.importable ?? true,
    access: {
      read: accessTo('read'),
      create: accessTo('create'),
      update: accessTo('update'),
      delete: accessTo('delete'),
    },
    operations: new Set(allowed.filter((operation) => !reference || READING.includes(operation))),
    isReference: reference,
    isBuiltIn,
    hasRootRoutes: definition.hasRootRoutes ?? false,
    seed: [],
    class: definition.class,
    hooks: definition.hooks ?? [],
    interceptors: definition.interceptors ?? [],
    menu: { isListed, title: title ?? humanise(plural), icon, route, description },
  }
  return outline as Draft['entity']
}
