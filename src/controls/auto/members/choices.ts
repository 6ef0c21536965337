import type { TypeDescription } from '../../../common/display/descriptions.js'
import type { EditorOptions } from '../../../common/display/editor-options.js'
import type { Attributes, Generated, WrittenValue } from '../../../common/display/generated.js'
import { humanise } from '../../../common/display/humanise.js'
import { binding, didYouMean, tag, type GeneratorContext } from '../../../compiler/index.js'
import { pathTo, propertyNamed, textOf, type Member } from './member.js'
import { titleOf, Unsuitable } from './unsuitable.js'

/** The values that a member can have: listed when the view is compiled, or in a list of the state. */
export type Choices =
  | { readonly kind: 'listed'; readonly items: readonly ListedChoice[] }
  | {
      readonly kind: 'source'
      readonly path: string
      readonly item: TypeDescription
      /** Members of an item. Without them, the item itself is shown or stored. */
      readonly text?: string
      readonly value?: string
    }

interface ListedChoice {
  /** What a view writes to mean it. */
  readonly written: string
  readonly value: string | number | boolean
  /** A text or a key. */
  readonly text: string
}

/** Where a member's choices are looked for. */
export interface Surroundings {
  readonly context: GeneratorContext
  /** The types of `_this`, `_parent` and so on. */
  readonly dataTypes: readonly TypeDescription[]
}

export const surroundingsOf = (context: GeneratorContext): Surroundings => ({
  context,
  dataTypes: context.dataTypes,
})

export const storedType = ({ property: { type } }: Member): TypeDescription =>
  (type.kind !== 'object' && type.item) || type

/** @param given From an `Options-` attribute. */
export function choicesOf(
  member: Member,
  around: Surroundings,
  given?: WrittenValue,
): Choices | undefined {
  const { name, display, rules } = member.property
  const { source, options } = (display.hintOptions ?? {}) as EditorOptions['dropdown']
  const type = storedType(member)
  if (given) return fromList(member, given.code!, around.context.inspect(given).type)
  if (source)
    return fromList(member, ...(findList(source, around.dataTypes) ?? refuseSource(source, member)))

  const listed = options ?? (type.choices.length === 0 ? rules['IsIn']?.[0] : undefined)
  const textFor = (name: string, fallback: string) =>
    around.context.nameKey(type.kind === 'enum' ? type.name : member.name, name) ?? fallback
  if (Array.isArray(listed)) {
    const items = (listed as (string | number)[]).map((value) => {
      const written = type.choices.find((it) => it.value === value)?.name ?? String(value)
      return { written, value, text: textFor(written, written) }
    })
    return { kind: 'listed', items }
  }
  if (type.kind === 'boolean') return { kind: 'listed', items: YES_OR_NO }
  if (type.choices.length > 0) {
    const items = type.choices.map(({ name, value }) => ({
      written: name,
      value,
      text: textFor(name, /^\p{L}[\p{L}\d_ -]*$/u.test(name) ? humanise(name) : name),
    }))
    return { kind: 'listed', items }
  }

  const inferred = inferredList(name, around.dataTypes)
  return inferred ? fromList(member, ...inferred) : undefined
}

const YES_OR_NO = [
  { written: 'true', value: true, text: 'Dotwire.Yes' },
  { written: 'false', value: false, text: 'Dotwire.No' },
]

/** `categories` for `categoryId` or `categoryIds`, if a data context has it. */
export function inferredList(name: string, dataTypes: readonly TypeDescription[]) {
  const [, noun] = /^(.+)Ids?$/.exec(name) ?? []
  return noun === undefined ? undefined : findList(pluralOf(noun), dataTypes)
}

export const pluralOf = (noun: string): string =>
  noun.replace(/(?<=[^aeiou])y$/, 'ie').replace(/(s|x|ch|sh)$/, '$1e') + 's'

function findList(name: string, dataTypes: readonly TypeDescription[]) {
  for (const [level, type] of dataTypes.entries()) {
    const list = propertyNamed(type, name)
    const owner = level === 0 ? '_this' : `_parent${level > 1 ? level : ''}`
    if (list?.type.item) return [pathTo(owner, list.name), list.type] as const
  }
  return undefined
}

function refuseSource(source: string, member: Member): never {
  throw new Unsuitable(
    `${titleOf(member)} takes its choices from \`${source}\`, but no data context here has such a list.`,
    `Add it to the viewmodel, or give the list as Options-${member.name}="{value: ...}".`,
  )
}

export const NAMING_MEMBERS = ['name', 'title', 'displayName', 'label', 'text']

function fromList(member: Member, path: string, { item, name }: TypeDescription): Choices {
  if (!item) throw new Unsuitable(`\`${name}\` is no list.`, 'Bind an array or a Set.')
  if (item.kind !== 'object') return { kind: 'source', path, item }
  const text = itemMember(member, item, 'displayProperty', NAMING_MEMBERS)
  const storesItem = storedType(member).kind === 'object'
  const value = storesItem ? undefined : itemMember(member, item, 'valueProperty', ['id', 'value'])
  return { kind: 'source', path, item, text, value }
}

/** The member of an item that an option of the hint names, or else the first of the usual ones. */
export function itemMember(
  member: Member,
  item: TypeDescription,
  option: string,
  usual: readonly string[],
): string {
  const given = member.property.display.hintOptions?.[option] as string | undefined
  const [found] = (given ? [given] : usual).flatMap((name) => propertyNamed(item, name) ?? [])
  if (found) return found.name
  const names = item.properties.map(({ name }) => name)
  throw new Unsuitable(
    `The choices of ${titleOf(member)} have no \`${given ?? usual[0]}\`.`,
    didYouMean(given ?? '', names, `Name a member of ${item.name} as \`${option}\` in @UIHint.`),
  )
}

export const onItem = (name: string | undefined) =>
  name === undefined ? undefined : binding(`value: ${pathTo('_this', name)}`)

/** What a selector has to be given to offer them. */
export function offered(choices: Choices, context: GeneratorContext): [Attributes, Generated] {
  if (choices.kind === 'listed') {
    const items = choices.items.map(({ written, text }) =>
      tag('dot:SelectorItem', { Value: written, Text: textOf(text, context) }),
    )
    return [{}, items]
  }
  const DataSource = binding(`value: ${choices.path}`)
  const [ItemTextBinding, ItemValueBinding] = [choices.text, choices.value].map(onItem)
  return [{ DataSource, ItemTextBinding, ItemValueBinding }, undefined]
}
