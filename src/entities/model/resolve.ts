import { builtInLayer } from './built-in.js'
import { checkEntity, checkEnums } from './checks.js'
import type { EntityDefinition, Layer, SeedFile } from './definition.js'
import { Drafts } from './drafts.js'
import { addFields } from './fields.js'
import { addLinks } from './links.js'
import { mergeLayers } from './merge.js'
import type { Model } from './model.js'
import type { CorsOptions } from './options.js'
import { noteOwners, withOwners } from './owners.js'
import { addPaths } from './paths.js'
import { checkPermissions } from './permissions.js'
import { reportingTo, type ModelProblem } from './problems.js'
import { addReferences, addImpliedChildren } from './references.js'
import { readSeed } from './seeds.js'
import { checkEndpoints, checkUniqueness } from './uniqueness.js'

interface Resolved {
  /** Absent if there are errors. */
  readonly model?: Model
  readonly problems: readonly ModelProblem[]
}

/** Gives nothing for a file that cannot be read, and reports why. */
export type SeedFiles = (path: string, owner: EntityDefinition) => SeedFile | undefined

/** Makes one model of layers, the last of which counts most. It goes on after an error, to report them all. */
export function resolveModel(layers: readonly Layer[], seedFiles: SeedFiles): Resolved {
  const problems: ModelProblem[] = []
  const report = reportingTo(problems)
  const builtIn = builtInLayer(layers)
  const {
    enums = [],
    entities = [],
    endpoints = [],
    permissions: declared = [],
    ...settings
  } = mergeLayers([builtIn, ...layers], report)

  const drafts = new Drafts(
    entities.map((it) => withOwners(it, settings)),
    checkEnums(enums, report),
    builtIn,
    report,
  )
  for (const draft of drafts.all) addFields(draft, drafts)
  addReferences(drafts)
  addLinks(drafts)
  addImpliedChildren(drafts)
  addPaths(drafts)
  for (const draft of drafts.all) {
    checkEntity(draft, report)
    noteOwners(draft, report)
    draft.entity.seed = readSeed(draft.entity, draft.definition, seedFiles, report)
  }
  checkUniqueness(drafts)
  checkEndpoints(endpoints, report)
  const permissions = checkPermissions(drafts, declared, endpoints)

  if (problems.some(({ severity }) => severity === 'error')) return { problems }
  const resolved = drafts.all.map(({ entity }) => entity)
  const cors = settings.cors && asBrowsersSpell(settings.cors)
  return {
    model: { ...settings, cors, enums: drafts.enums, entities: resolved, endpoints, permissions },
    problems,
  }
}

/** A browser names its origin in lower case, and with no slash at the end. */
const asBrowsersSpell = (cors: CorsOptions): CorsOptions => ({
  ...cors,
  origins: cors.origins.map((origin) => origin.replace(/\/$/, '').toLowerCase()),
})
