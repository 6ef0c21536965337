import { LOCK } from '../../common/state/access.js'
import { SEAL } from '../../common/state/state-type.js'
import { lowerFirst } from '../../common/strings.js'
import type { Round } from '../3-check/lower/lowering.js'
import {
  capitalisedHook,
  protectedOneWay,
  stateNotSendable,
  unreadableDecorator,
} from '../diagnostics/app.js'
import type { Diagnostic, Problem } from '../diagnostics/diagnostic.js'
import { labelsOf } from '../display/labels.js'
import { sanitizingMember } from '../rich-text/models.js'
import type { Span } from '../source-file.js'
import { UNREADABLE_MARK } from '../typescript/decorators.js'
import type { MemberInfo } from '../typescript/member-info.js'
import type { ValueType } from '../typescript/value-type.js'
import { accessProblemWith, seenAccessOf, typeAccessOf } from './access.js'
import { isGuarded, proofMemberOf, rowTypeOf } from './data-sets.js'
import { keyOf, roleOf, withheldOf } from './member-role.js'
import { optional, type MemberModel, type Model, type ObjectModel } from './model.js'
import { flagsOf, oneOf, SCALARS, STRING } from './scalar-models.js'
import { tagOf, unionOf } from './union-model.js'

/** What is being modelled, and where to report that it cannot be. */
interface Subject {
  readonly name: string
  readonly isMember: boolean
  readonly report: (problem: Problem) => void
  /** A plain member already holds an instance, so the browser's data needs no constructor. */
  readonly hasInstance: boolean
  /** What only goes to the browser is never constructed from its data. */
  readonly isOneWay: boolean
  readonly depth: number
  /** For a data set's options: the type of its rows. */
  readonly row?: ValueType
  /** The collections that lead here from the nearest object. */
  readonly collections?: ReadonlyMap<ValueType, Model>
}

/** Deeper than any real type; a generic type can expand for ever. */
const MAX_DEPTH = 60

/** Stands in for a type that has been reported. It clashes with no other option of a union. */
const REFUSED = oneOf([])

const REASONS: Readonly<Record<string, string>> = {
  any: 'says nothing that a posted value could be checked against',
  opaque: 'says nothing that a posted value could be checked against',
  function: 'is a function',
  static: 'is a class or an enum itself',
  promise: 'is a promise',
}

/** Turns the checker's types into models of state, for one view. */
export class ModelBuilder {
  readonly #objects = new Map<ValueType, ObjectModel>()
  /** Once a type has proved endless, following its other branches would take for ever too. */
  #isEndless = false

  constructor(
    private readonly round: Round,
    private readonly diagnostics: Diagnostic[],
  ) {}

  root(type: ValueType, span: Span): ObjectModel {
    return this.#object(type, this.#at(span, 'The viewmodel'), this.round.injected)
  }

  /** For a resource, or for a static command's argument or result. */
  value(type: ValueType | undefined, span: Span, name: string, isOneWay = true): Model {
    return type ? this.#model(type, { ...this.#at(span, name), isOneWay }) : STRING
  }

  #at(span: Span, name: string): Subject {
    const report = (problem: Problem) => this.round.report(span, problem)
    return { name, report, isMember: false, hasInstance: false, isOneWay: false, depth: 0 }
  }

  #model(type: ValueType, subject: Subject): Model {
    const of = this.#present(type, subject)
    if (!type.isNullable) return of
    const only = !type.admitsNull ? 'undefined' : !type.admitsUndefined ? 'null' : undefined
    return { kind: 'optional', of, only }
  }

  #present(type: ValueType, subject: Subject): Model {
    const isLiteral = ({ literal }: ValueType) =>
      literal !== undefined && typeof literal !== 'bigint'
    const literals = type.options.filter(isLiteral).map(({ literal }) => literal)
    const others = type.options.filter((option) => !isLiteral(option))
    const models = new Set(others.map((option) => this.#single(option, subject)))
    if (literals.length > 0 || others.length === 0) models.add(flagsOf(type) ?? oneOf(literals))

    const objects = others.filter(({ category }) => category === 'object')
    const union = unionOf(
      [...models],
      objects.length > 1 ? tagOf(objects, this.round.app) : undefined,
    )
    return typeof union === 'string' ? refuse(type, union, subject) : union
  }

  #single(type: ValueType, subject: Subject): Model {
    const { category } = type
    const scalar = SCALARS[category === 'enum' ? 'number' : category]
    if (scalar || category === 'error') return scalar ?? STRING
    if (this.#isEndless && subject.depth > 1) return REFUSED
    if (subject.depth > MAX_DEPTH) {
      this.#isEndless = true
      return refuse(type, 'nests new types without end', subject)
    }
    if (category === 'object') return this.#nested(type, subject)
    if (category === 'tuple' && type.isOpenTuple)
      return refuse(type, 'is a tuple of no fixed length', subject)
    return /^(array|set|map|tuple|record)$/.test(category)
      ? this.#collection(type, subject)
      : refuse(type, REASONS[category] ?? 'is no state type', subject)
  }

  /** It exists before its contents do, since an alias such as `Json` may hold itself. */
  #collection(type: ValueType, subject: Subject): Model {
    const enclosing = subject.collections?.get(type)
    if (enclosing) return Object.assign(enclosing, { holdsItself: true })

    const { category: kind, typeArguments } = type
    const model = { kind } as Model
    const collections = new Map(subject.collections).set(type, model)
    const inner = (item: ValueType) =>
      this.#model(item, { ...subject, hasInstance: false, depth: subject.depth + 1, collections })
    if (kind === 'tuple') return Object.assign(model, { items: typeArguments.map(inner) })
    if (kind === 'map')
      return Object.assign(model, { of: { kind: 'tuple', items: typeArguments.map(inner) } })
    return Object.assign(model, {
      of: inner(kind === 'record' ? type.indexed! : typeArguments[0]!),
    })
  }

  #nested(type: ValueType, subject: Subject): Model {
    const info = type.classInfo
    const hasMethods = () => type.members.some(({ isMethod }) => isMethod)
    if (type.origin === 'language' && (info || hasMethods()))
      return refuse(type, 'is no state type', subject)
    if (type.indexed) return refuse(type, 'has both named members and an index signature', subject)
    if (!info && hasMethods())
      return refuse(type, 'has methods but is no class, so it cannot be rebuilt', subject)
    if (info?.isAbstract)
      return refuse(type, 'is abstract; list its subclasses in a discriminated union', subject)
    if (info && !this.round.app.symbols.referenceToClass(info)) {
      return refuse(
        type,
        'is not declared at the top level of a module that the app imports',
        subject,
      )
    }

    const model = this.#objects.get(type) ?? this.#object(type, subject)
    return model.parameters || subject.hasInstance || subject.isOneWay
      ? model
      : refuse(
          type,
          'has a constructor parameter that is not named after one of its members',
          subject,
        )
  }

  /** `injected` is given for the root alone, which the container constructs. */
  #object(type: ValueType, subject: Subject, injected?: ReadonlySet<string>): ObjectModel {
    const info = type.classInfo
    const model: ObjectModel = {
      kind: 'object',
      name: info?.name ?? type.text.slice(0, 60),
      members: [],
      parameters: [],
      key: keyOf(type)?.name,
      class: info && this.round.app.symbols.referenceToClass(info),
      labels: labelsOf(type, this.round),
      hasHooks: info?.inherits('ViewModelBase'),
      validatesItself: info?.inherits('IValidatableObject') ?? false,
      access: typeAccessOf(type, this.round.app),
      seenAccess: seenAccessOf(type),
      withheld: withheldOf(type),
    }
    if (!injected && !isGuarded(type)) this.#objects.set(type, model)
    const row = rowTypeOf(type) ?? subject.row

    for (const member of type.members) {
      const modelled = this.#member(member, type, model, { ...subject, row }, injected ?? new Set())
      if (modelled) model.members.push(sanitizingMember(modelled, type, this.round))
    }
    const proof = proofMemberOf(type, row, this.round)
    if (proof) model.members.push(proof)
    if (model.access) model.members.push({ name: LOCK, type: optional(STRING), rules: [] })
    if (model.members.some(({ protection }) => protection)) {
      model.members.push({ name: SEAL, type: optional(STRING), posted: 'never', rules: [] })
    }

    const parameters = (info?.parameters ?? []).map(({ name, isOptional }) =>
      model.members.some((member) => member.name === name && !member.posted)
        ? name
        : isOptional
          ? null
          : undefined,
    )
    model.parameters = parameters.includes(undefined)
      ? undefined
      : (parameters as (string | null)[])
    return model
  }

  #member(
    member: MemberInfo,
    ownerType: ValueType,
    owner: ObjectModel,
    outer: Subject,
    injected: ReadonlySet<string>,
  ): MemberModel | undefined {
    const { app, sentGetters } = this.round
    const { name, place } = member
    const title = `\`${owner.name}.${name}\``
    const isInApp = place && app.files.includes(place.fileName)
    const report = isInApp
      ? (problem: Problem) => void this.diagnostics.push(app.diagnosticAt(place, problem))
      : outer.report
    if (member.marks.includes(UNREADABLE_MARK)) report(unreadableDecorator(title))
    const problem = accessProblemWith(member, ownerType, owner.access, title)
    if (problem) report(problem)

    const isCalled = member.ids.some((id) => this.round.calledMethods.has(id))
    if (
      member.isMethod &&
      /^(Init|Load|PreRender)(Async)?$/.test(name) &&
      !isCalled &&
      owner.hasHooks
    ) {
      report(capitalisedHook(title, lowerFirst(name).replace('Async', '')))
    }

    const role = roleOf(member, injected)
    if (role.kind === 'method' || role.kind === 'hidden') return undefined
    const { sent, posted, protection } = role.travel
    if (protection && (sent || posted)) report(protectedOneWay(title))
    // A lock is made from what is sent.
    const isWanted =
      name === owner.access?.newness?.member || member.ids.some((id) => sentGetters.has(id))
    if (role.kind === 'getter' && !isWanted) return undefined

    const hasInstance = !member.type.isNullable
    const isOneWay = outer.isOneWay || posted === 'never'
    const subject = {
      name: title,
      isMember: true,
      report,
      hasInstance,
      isOneWay,
      depth: outer.depth + 1,
      row: /^((sorting|paging|rowEdit)Options|criteria)$/.test(name) ? outer.row : undefined,
    }
    const type =
      name === '__proto__'
        ? refuse(member.type, 'has a name that JSON cannot carry', subject)
        : this.#model(member.type, subject)
    const mayBeAbsent =
      sent ||
      posted === 'never' ||
      protection === 'encrypted' ||
      member.isAssignedLater ||
      member.marks.includes('mayBeUnloaded')
    return {
      name,
      type: mayBeAbsent ? optional(type) : type,
      ...role.travel,
      rules: member.builtInRules,
    }
  }
}

function refuse(type: ValueType, reason: string, { name, isMember, report }: Subject): Model {
  report(stateNotSendable(name, type.text, reason, isMember))
  return REFUSED
}
