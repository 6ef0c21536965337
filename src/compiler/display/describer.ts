import type {
  MetadataProvider,
  PropertyDescription,
  TypeDescription,
} from '../../common/display/descriptions.js'
import type { FieldDisplay } from '../../common/display/field-display.js'
import { remembered } from '../../common/remembered.js'
import type { Category } from '../../common/state/category.js'
import { NAMES_FILE } from '../../common/texts/own-texts.js'
import { itemsTypeOf, keyOf, roleOf } from '../state/member-role.js'
import type { ResourceFiles } from '../texts/resource-files.js'
import { isConstant } from '../typescript/constants.js'
import type { MemberInfo } from '../typescript/member-info.js'
import type { ValueType } from '../typescript/value-type.js'
import { declaredDisplay, mergedDisplay } from './declared-display.js'

/** Describes the checker's types for one app. Each part is worked out when it is first read. */
export class Describer {
  readonly #types = new WeakMap<ValueType, Described>()
  /** From the config, which is loaded before any type is described. */
  providers: readonly MetadataProvider[] = []

  constructor(readonly texts: ResourceFiles) {}

  type(type: ValueType): Described {
    return remembered(this.#types, type, () => new Described(type, this))
  }
}

class Described implements TypeDescription {
  readonly #type: ValueType
  readonly #describer: Describer
  #properties?: readonly PropertyDescription[]
  readonly #member?: MemberInfo

  /** @param member For a union of literals: the member whose declaration gives their order. */
  constructor(type: ValueType, describer: Describer, member?: MemberInfo) {
    this.#member = member
    this.#type = type
    this.#describer = describer
  }

  /** A union of objects has no one set of members. */
  get kind(): Category {
    const { category, options } = this.#type
    return category === 'object' && options.length > 1 ? 'mixed' : category
  }

  get name(): string {
    const present = this.#type.nonNullable
    return present.classInfo?.name ?? present.text
  }

  get isNullable(): boolean {
    return this.#type.isNullable
  }

  get choices() {
    const values = this.#type.options.map(({ literal }) => literal)
    if (this.kind === 'enum')
      return this.#type.enumMembers.filter(({ value }) => values.includes(value))
    const literals = values.filter((it) => typeof it === 'string' || typeof it === 'number')
    if (literals.length < values.length) return []
    const order = (literals.length > 1 && this.#member?.writtenLiterals) || []
    return literals
      .map((value) => ({ name: String(value), value }))
      .sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
  }

  get item(): TypeDescription | undefined {
    const list = /^(array|set)$/.test(this.kind) ? this.#type : itemsTypeOf(this.#type)
    const [item] = list?.typeArguments ?? []
    return item && this.#inner(item, this.#member)
  }

  get properties(): readonly PropertyDescription[] {
    if (this.kind !== 'object') return []
    const lineage = this.#type.classInfo?.lineage ?? []
    const depthOf = ({ name }: MemberInfo) =>
      lineage.findIndex(({ instanceType }) => instanceType.member(name))
    return (this.#properties ??= this.#type.members
      .toSorted((a, b) => depthOf(a) - depthOf(b))
      .flatMap((member) => this.#property(member) ?? []))
  }

  get isConstructible(): boolean {
    const info = this.#type.classInfo
    return info !== undefined && info.parameters.every(({ isOptional }) => isOptional)
  }

  get key(): string | undefined {
    return this.kind === 'object' ? keyOf(this.#type)?.name : undefined
  }

  get newness() {
    const flag = this.properties.find(({ name }) => /^[iI]sNew$/.test(name))
    if (flag?.type.kind === 'boolean') return { member: flag.name, isKey: false }
    return this.key === undefined ? undefined : { member: this.key, isKey: true }
  }

  #inner(type: ValueType, member: MemberInfo | undefined): Described {
    const mayHoldLiterals = /^(string|number|mixed|array|set)$/.test(type.category)
    return mayHoldLiterals
      ? new Described(type, this.#describer, member)
      : this.#describer.type(type)
  }

  #property(member: MemberInfo): PropertyDescription | undefined {
    const role = roleOf(member, new Set())
    if (role.kind === 'method' || role.kind === 'hidden') return undefined
    const { posted, protection } = role.travel
    if (protection === 'encrypted') return undefined

    const { texts, providers } = this.#describer
    const owners = ownersOf(this.#type)
    let type: Described | undefined
    const describeType = () => (type ??= this.#inner(member.type, member))
    const withDisplay = (display: FieldDisplay): PropertyDescription => ({
      name: member.name,
      owner: this,
      get type() {
        return describeType()
      },
      display,
      get rules() {
        const known = (args: unknown[]) => args.map((it) => (isConstant(it) ? it : undefined))
        return Object.fromEntries(member.ruleCalls.map(({ name, args }) => [name, known(args)]))
      },
      givenName: display.name ?? nameKeyOf(owners, member.name, texts),
      get isWritable() {
        return posted !== 'never' && !protection && !member.isReadOnly
      },
      isGetter: role.kind === 'getter',
    })
    return providers.reduce(
      (known, provider) => withDisplay(mergedDisplay([known.display, provider(known)])),
      withDisplay(declaredDisplay(this.#type, member)),
    )
  }
}

/** The name of a type, and then those of its base classes from the nearest. */
export const ownersOf = (type: ValueType): string[] =>
  type.classInfo?.lineage.map(({ name }) => name).reverse() ?? [type.nonNullable.text]

/** `Employee_firstName`, then the same for each base class, then `firstName`, in any letter case. */
export function nameKeyOf(owners: readonly string[], member: string, texts: ResourceFiles) {
  const keys = [...(texts.neutral(NAMES_FILE)?.entries?.keys() ?? [])]
  const wanted = [...owners.map((owner) => `${owner}_${member}`), member]
  const [key] = wanted.flatMap((name) =>
    keys.filter((key) => key.toLowerCase() === name.toLowerCase()),
  )
  return key && `${NAMES_FILE}.${key}`
}
