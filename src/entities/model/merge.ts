import type { EntityDefinition, EnumDefinition, Layer, Located } from './definition.js'
import { matching } from './names.js'
import { ambiguousName, nameTaken, type Report } from './problems.js'

type Named = Located & { readonly name: string }

/** Later layers win, option by option. */
export function mergeLayers(layers: readonly Layer[], report: Report): Layer {
  return layers.reduce<Layer>(
    (below, above) => ({
      ...overlay(below, above),
      enums: mergeNamed<EnumDefinition>(below.enums, above.enums, overlay, report),
      entities: mergeNamed(below.entities, above.entities, entityMerger(report), report),
      permissions: [below.permissions ?? [], above.permissions ?? []].flat(),
      endpoints: [...(below.endpoints ?? []), ...(above.endpoints ?? [])],
    }),
    {},
  )
}

const entityMerger =
  (report: Report) =>
  (below: EntityDefinition | undefined, above: EntityDefinition): EntityDefinition => ({
    ...overlay(below, above),
    name: below && below.name.length > above.name.length ? below.name : above.name,
    fields: mergeNamed(below?.fields, above.fields, overlayMember, report),
    relations: mergeNamed(below?.relations, above.relations, overlayMember, report),
    hooks: [below?.hooks ?? [], above.hooks ?? []].flat(),
    interceptors: [below?.interceptors ?? [], above.interceptors ?? []].flat(),
  })

/** The first spelling stays, since that is a class's. */
const overlayMember = <Member extends Named>(below: Member | undefined, above: Member): Member => ({
  ...overlay(below, above),
  name: (below ?? above).name,
})

/** Options that are groups of options. Any other value is replaced whole. */
const GROUPS = new Set([
  'display',
  'column',
  'messages',
  'roles',
  'origins',
  'references',
  'memberRules',
])

function overlay<Options extends object>(below: Options | undefined, above: Options): Options {
  const merged = { ...below } as Record<string, unknown>
  for (const [option, value] of Object.entries(above) as [string, unknown][]) {
    if (value === undefined) continue
    const known = merged[option]
    const isGroup = GROUPS.has(option) && isObject(known) && isObject(value)
    merged[option] = isGroup ? overlay(known, value) : value
  }
  return merged as Options
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** `Product` and `Shop.Product` are one thing, whichever layer has the longer name. */
function mergeNamed<Item extends Named>(
  below: readonly Item[] = [],
  above: readonly Item[] = [],
  merge: (below: Item | undefined, above: Item) => Item,
  report: Report,
): Item[] {
  const merged = [...below]
  const claimed = new Map<Item | string, Item>()
  for (const item of above) {
    const name = item.name.toLowerCase()
    const byTail = matching(below, name, (other) => other.name)
    const candidates =
      byTail.length > 0
        ? byTail
        : below.filter((other) => name.endsWith(`.${other.name.toLowerCase()}`))
    const [known] = candidates
    const rival = claimed.get(known ?? name)
    claimed.set(known ?? name, item)

    if (candidates.length > 1) report(ambiguousName(item.name, candidates.map(nameOf)), item)
    else if (rival) report(nameTaken(rival.name, item.name, 'one name'), item)
    else if (known) merged[below.indexOf(known)] = merge(known, item)
    else merged.push(merge(undefined, item))
  }
  return merged
}

const nameOf = ({ name }: Named): string => name
