import type { WrittenValue } from '../../../common/display/generated.js'
import type { Attribute, Binding, Element, MarkupNode } from '../../1-parse/markup-tree.js'
import type { Generator, GeneratorContext, Inspected } from '../../authoring/generator.js'
import { outputs } from '../../authoring/output.js'
import { controlMisused, generatorFailed } from '../../diagnostics/view.js'
import { nameKeyOf } from '../../display/describer.js'
import type { Settings } from '../settings.js'
import { findName } from '../../../common/strings.js'
import type { Position } from '../position.js'
import { writtenBinding } from '../syntax-trees.js'
import { isSymbol } from '../view-names.js'
import { ancestorsOf } from '../view-tree.js'
import { ask, type Answer } from './questions.js'
import { toMarkup } from './to-markup.js'
import { WrittenProps } from './written-props.js'

/** Deeper than any real nesting; a provider can write the tag that called it. */
const MAX_DEPTH = 12

/** The markup that a generator stands for, and where to resolve it. Empty until its types are known. */
export function expandGenerator(
  element: Element,
  generator: Generator,
  outer: Position,
  owner?: Settings,
): { nodes: MarkupNode[]; position: Position } {
  const { report } = outer.resolution
  const { name, nameSpan } = element
  const position = { ...outer, generations: (outer.generations ?? 0) + 1 }
  const written = new WrittenProps(element, generator, outer)
  outer.resolution.observer?.element(element, outer, owner)
  const at = owner
    ? owner.positionFor({ kind: 'template', itemOf: generator.itemOf }, outer)
    : outer
  const about = written.inspected.flatMap(bindingsAbout)
  const answer = at && ask(nameSpan.start, about, at)
  if (!at || !answer || !written.isSound) return { nodes: [], position }

  try {
    if (position.generations > MAX_DEPTH) throw new Error('It writes itself, without end.')
    const context = contextFor(written, answer, at, owner)
    const generated = generator.generate(written.props, context)
    return { nodes: toMarkup(generated, nameSpan), position }
  } catch (error) {
    report(nameSpan, generatorFailed(name, (error as Error).message))
    return { nodes: [], position }
  }
}

const bindingOf = ({ attribute }: WrittenValue) => (attribute as Attribute).value![0] as Binding

/** The binding itself, and what it would be a member of. */
function bindingsAbout(value: WrittenValue): [Binding, Binding] {
  const whole = bindingOf(value)
  const { expression, bindingKind, span } = whole
  const self = writtenBinding(`${bindingKind === 'resource' ? 'resource' : 'value'}: _this`, span)
  const isOwned = expression.kind === 'member' && !value.code!.match(/^_control\.\w+$/)
  return [whole, isOwned ? { ...whole, expression: expression.object } : self]
}

function contextFor(
  written: WrittenProps,
  answer: Answer,
  { resolution, scope, unit }: Position,
  owner: Settings | undefined,
): GeneratorContext {
  const { describer, generation } = resolution
  const symbols = resolution.symbolsIn(resolution.sources.path)
  const [data, ...around] = answer.scopes.map((type) => describer.type(type!))
  const inspected = answer.bindings.map((type) => describer.type(type!))

  return {
    options: resolution.options,
    dataTypes: [data!, ...around],
    sourceType: answer.source && describer.type(answer.source),
    bindingKind: scope.source?.kind === 'resource' ? 'resource' : 'value',
    isInRow: ancestorsOf(scope).some(({ kind }) => kind === 'item'),
    rest: written.rest,
    restContent: written.restContent,
    inspect(value): Inspected {
      const index = written.inspected.indexOf(value)
      const [type, holder] = [inspected[index * 2]!, inspected[index * 2 + 1]!]
      const { expression } = bindingOf(value)
      const isNamed = expression.kind === 'member' || expression.kind === 'name'
      const names = holder.properties.map(({ name }) => name)
      const name =
        isNamed && (names.find((it) => it === expression.name) ?? findName(names, expression.name))
      const property = holder.properties.find((it) => it.name === name)
      if (!property || /^_(control\.\w+$|page\.)/.test(value.code!)) return { type }
      const ownerPath =
        expression.kind === 'member' ? value.code!.replace(/\s*\??\.\s*[^.]+$/, '') : '_this'
      return { type, member: { property, ownerPath } }
    },
    ownerHas: (property) => owner?.isOn(property) ?? false,
    isInjected: ({ name, owner }) =>
      owner === (around.at(-1) ?? data) && answer.injected.includes(name),
    canName: (name) => isSymbol(unit.heading.names.lookUp(name)),
    hasText(key) {
      const [file = '', ...rest] = key.split('.')
      return symbols.texts.neutral(file)?.entries?.has(rest.join('.')) ?? false
    },
    nameKey: (type, member) => nameKeyOf([type], member, symbols.texts),
    unique(name) {
      const count = (generation.names.get(name) ?? 0) + 1
      generation.names.set(name, count)
      return count > 1 ? `${name}-${count}` : name
    },
    shows: ({ name }, renamed) =>
      void generation.types.set(name, { ...generation.types.get(name), ...renamed }),
    link: (requirements) => void generation.requirements.push(...outputs(requirements)),
    refuse: (name, message, hint) =>
      resolution.report(written.spanOf(name), controlMisused(message, hint)),
  }
}
