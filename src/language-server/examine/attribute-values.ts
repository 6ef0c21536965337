/** The attributes whose text names something: a route, a slot or a member. */
import { RouteList, type RouteEntry } from '../../common/routing/route-list.js'
import type { Attribute, Element } from '../../compiler/1-parse/markup-tree.js'
import { findName } from '../../common/strings.js'
import { nodesIn } from '../../compiler/2-resolve/syntax-trees.js'
import { typeOf } from '../../compiler/3-check/lower/lowering.js'
import { isGenerator } from '../../compiler/authoring/generator.js'
import { NO_SPAN, type Span } from '../../compiler/source-file.js'
import { itemsTypeOf } from '../../compiler/state/member-role.js'
import type { ValueType } from '../../compiler/typescript/value-type.js'
import { Tag } from './controls.js'
import type { Examined } from './examiner.js'
import { declaredAt, memberReferent, plain, spotOf, startOf, type Referent } from './referent.js'

/** What the words of a text may name. */
export interface Vocabulary {
  /** Matches one word, globally. Without it, the whole text is one. */
  readonly word?: RegExp
  /** @param before The text before the word. */
  choices(before: string): Referent[]
}

/** Without its quotes, of which the second may be missing yet. */
export function valueSpanOf({ nameSpan, span }: Attribute, text: string): Span {
  const [opening = '', quote] = /^\s*=\s*(["'])?/.exec(text.slice(nameSpan.end, span.end)) ?? []
  const start = nameSpan.end + opening.length
  return { start, end: span.end > start && text[span.end - 1] === quote ? span.end - 1 : span.end }
}

const NAME = /[^\s,.]+/g

export function vocabularyOf(property: string, tag: Tag): Vocabulary | undefined {
  const { view, control } = tag
  if (property === 'RouteName')
    return { choices: () => routesOf(view).map((entry) => routeReferent(entry, view)) }
  if (property === view.top.resolution.library.slotContent.property)
    return { choices: () => slotsFor(view) }
  if (isGenerator(control) && /^(In|Ex)cludeProperties$/.test(property))
    return { word: NAME, choices: () => membersOf(subjectOf(tag), view) }
  if (property !== 'SortExpression') return undefined
  const ownerAfter = (path: string) =>
    (path.match(NAME) ?? []).reduce(
      (type, name) => type?.members.find((it) => findName([it.name], name))?.type,
      subjectOf(tag),
    )
  return { word: NAME, choices: (before) => membersOf(ownerAfter(before), view) }
}

/** What may follow the prefix of a group, as in `Param-id` and `Label-title`. */
export function namesInGroup(group: string, tag: Tag): Referent[] {
  if (isGenerator(tag.control)) return membersOf(subjectOf(tag), tag.view)
  if (group !== 'Param') return []
  const name = tag.textOf('RouteName') ?? ''
  const pattern = routesOf(tag.view).find(({ route }) => findName([route.name], name))?.route
    .patterns[0]
  return (pattern?.parameters ?? []).map(({ name }) => plain('value', name, `/${pattern!.text}`))
}

/** The rows of a generator that has a data source, or else its data context. */
function subjectOf({ element, view, ownRules }: Tag): ValueType | undefined {
  if (!('DataSource' in ownRules)) {
    const scope = view.scopeOf(element)
    return scope && typeOf(scope, view)
  }
  const source = element.attributes.find(({ name }) => findName(['DataSource'], name))?.span
  const binding = view.bindings.find(
    ({ expression: { span } }) => source && source.start < span.start && span.end <= source.end,
  )
  return itemsTypeOf(binding && typeOf(binding.expression, view))?.typeArguments[0]
}

const membersOf = (type: ValueType | undefined, { round }: Examined): Referent[] =>
  (type?.members ?? [])
    .filter(({ isPublic, isMethod, origin }) => isPublic && !isMethod && origin === 'app')
    .map((member) => memberReferent(member, type!, round.app))

function routesOf({ pages, top }: Examined): RouteEntry<never>[] {
  try {
    return new RouteList(pages, top.resolution.options).entries
  } catch {
    // The error is shown where the routes are declared.
    return []
  }
}

/** It leads to the view that it serves, or else to the config. */
function routeReferent({ route, target }: RouteEntry<never>, { top, round }: Examined): Referent {
  const { app } = round
  const addresses = route.patterns.map(({ text }) => `/${text}`).join(', ')
  const file = 'view' in target ? top.resolution.files.at(target.view)?.file : undefined
  const declarations = () => {
    if (file) return [startOf(file)]
    const { configFile: fileName, configOptions, program } = app
    const { span = NO_SPAN } = configOptions.find(({ name }) => name === 'routes') ?? {}
    return [spotOf({ fileName, text: program.textOf(fileName), span }, app)]
  }
  return { ...plain('value', route.name, addresses, file && `\`${file.path}\``), declarations }
}

/** Those of the view's master page. */
function slotsFor(view: Examined): Referent[] {
  const { unit, resolution } = view.top
  const [directive] = unit.heading.all('masterPage')
  const master = directive && resolution.files.master(directive.value, view.file.path)
  return nodesIn<Element>(master?.markup?.nodes, ['element']).flatMap((element) => {
    const tag = new Tag(element, view)
    const [namedBy] = Object.values(tag.ownRules).flatMap(
      (rule) => (rule.kind === 'template' && rule.slotNamedBy) || [],
    )
    const name = namedBy && tag.textOf(namedBy)
    if (!name) return []
    const { file } = master!
    const attribute = element.attributes.find((it) => findName([namedBy], it.name))!
    const referent = plain('value', name, name, `A slot of \`${file.path}\`.`)
    return declaredAt(referent, { file, span: valueSpanOf(attribute, file.text) })
  })
}
