import {
  ElementFlags,
  SymbolFlags,
  TypeFlags,
  type Checker,
  type Signature,
  type Symbol,
  type Type,
} from 'typescript/sync'
import { remembered } from '../../common/remembered.js'
import type { Category } from '../../common/state/category.js'
import { categorize, originOf, type Origin } from './category.js'
import { ClassInfo } from './class-info.js'
import { MemberInfo } from './member-info.js'
import type { MemberNotes } from './member-notes.js'

const NOTHING = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void | TypeFlags.Never

export interface ParameterInfo {
  readonly name: string
  readonly type: ValueType
  readonly isRest: boolean
}

/** `Object.assign(new Line(), { price: 1 })` is a `Line & { price: number }`, and so just a `Line`. */
function assignedClass(type: Type): Type {
  if (!type.isIntersectionType()) return type
  const [first, ...others] = type.getTypes()
  const isClass = (part: Type) => Boolean((part.getSymbol()?.flags ?? 0) & SymbolFlags.Class)
  const addsNothing = (part: Type) =>
    part.isObjectType() && part.getProperties().every(({ name }) => first!.getProperty(name))
  return first && isClass(first) && others.every(addsNothing) ? first : type
}

/** The types of one program. Every question to the checker crosses a process, so answers are kept. */
export class Types {
  readonly #known = new Map<number, ValueType>()
  readonly #ofSymbols = new Map<Symbol, Type>()
  readonly #classes = new Map<Symbol, ClassInfo>()

  constructor(
    readonly checker: Checker,
    readonly notes: MemberNotes,
  ) {}

  of(given: Type): ValueType {
    const type = assignedClass(given)
    let known = this.#known.get(type.id)
    if (!known) this.#known.set(type.id, (known = new ValueType(type, this)))
    return known
  }

  /** @param others Will probably be wanted too, and so are asked for in the same question. */
  ofSymbol(symbol: Symbol, others: readonly Symbol[]): ValueType {
    if (!this.#ofSymbols.has(symbol)) {
      const symbols = [...new Set([symbol, ...others])].filter((it) => !this.#ofSymbols.has(it))
      const types = this.checker.getTypeOfSymbol(symbols)
      symbols.forEach((it, index) => this.#ofSymbols.set(it, types[index]!))
    }
    return this.of(this.#ofSymbols.get(symbol)!)
  }

  classOf(symbol: Symbol): ClassInfo {
    return remembered(this.#classes, symbol, () => new ClassInfo(symbol, this))
  }

  parametersOf(signature: Signature): ParameterInfo[] {
    const symbols = signature.getParameters()
    return this.checker.getTypeOfSymbol(symbols).map((type, index) => ({
      name: symbols[index]!.name,
      type: this.of(type),
      isRest: signature.hasRestParameter && index === symbols.length - 1,
    }))
  }
}

/** A TypeScript type in the compiler's own terms. Null and undefined are kept apart from the rest. */
export class ValueType {
  readonly admitsNull: boolean
  readonly admitsUndefined: boolean
  readonly #type: Type
  readonly #parts: readonly Type[]
  readonly #types: Types
  readonly #members = new Map<string, MemberInfo | undefined>()
  #allMembers?: readonly MemberInfo[]
  #category?: Category
  #present?: Type
  #text?: string
  #typeArguments?: readonly ValueType[]

  constructor(type: Type, types: Types) {
    const parts = type.isUnionType() ? type.getTypes() : [type]
    this.admitsNull = parts.some(({ flags }) => flags & TypeFlags.Null)
    this.admitsUndefined = parts.some(({ flags }) => flags & (TypeFlags.Undefined | TypeFlags.Void))
    this.#parts = parts.filter(({ flags }) => !(flags & NOTHING)).map(assignedClass)
    this.#type = type
    this.#types = types
  }

  get text(): string {
    return (this.#text ??= this.#types.checker.typeToString(this.#type))
  }

  get isNullable(): boolean {
    return this.admitsNull || this.admitsUndefined
  }

  get nonNullable(): ValueType {
    this.#present ??= this.isNullable ? this.#type.getNonNullableType() : this.#type
    return this.#types.of(this.#present)
  }

  /** The alternatives of a union, or just this type. */
  get options(): readonly ValueType[] {
    return this.#parts.map((part) => this.#types.of(part))
  }

  get category(): Category {
    if (this.#category) return this.#category
    const categories = new Set(
      this.#parts[0] === this.#type
        ? [categorize(this.#type, this.#types.checker)]
        : this.options.map(({ category }) => category),
    )
    const [first = 'nothing'] = categories
    return (this.#category = categories.size > 1 ? 'mixed' : first)
  }

  isAssignableTo(target: ValueType): boolean {
    return this.#types.checker.isTypeAssignableTo(this.#type, target.#type)
  }

  get origin(): Origin {
    return originOf(this.#parts[0]?.getSymbol())
  }

  /** The value of a literal type or of an enum's member. */
  get literal(): string | number | boolean | bigint | undefined {
    return this.#type.isLiteralType() ? this.#type.value : undefined
  }

  /** For an enum, or some of its members: each member's name and value. */
  get enumMembers(): readonly { name: string; value: string | number }[] {
    const symbol = this.#parts[0]?.getSymbol()
    const owner = symbol && symbol.flags & SymbolFlags.EnumMember ? symbol.getParent() : symbol
    if (!owner || !(owner.flags & SymbolFlags.Enum)) return []
    const { members } = this.#types.of(this.#types.checker.getTypeOfSymbol(owner))
    return members.flatMap(({ name, type: { literal: value } }) =>
      typeof value === 'string' || typeof value === 'number' ? [{ name, value }] : [],
    )
  }

  /** An array's item, a map's key and value, a tuple's items, a promise's result. */
  get typeArguments(): readonly ValueType[] {
    if (this.#typeArguments) return this.#typeArguments
    // Of `Order[] | never[]`, the first says more.
    const lists = this.#parts.map((part) =>
      part.isTypeReference()
        ? this.#types.checker.getTypeArguments(part).map((type) => this.#types.of(type))
        : [],
    )
    const telling = lists.find(([first]) => first?.category !== 'nothing')
    return (this.#typeArguments = telling ?? lists[0] ?? [])
  }

  get parameterCount(): number {
    return this.nonNullable.#type.getCallSignatures()[0]?.getParameters().length ?? 0
  }

  get isTypeParameter(): boolean {
    return Boolean(this.#type.flags & TypeFlags.TypeParameter)
  }

  get isOpenTuple(): boolean {
    const type = this.#type
    return (
      type.isTupleType() && type.getTarget().elementFlags.some((f) => f & ElementFlags.Variable)
    )
  }

  /** The type of a record's values. */
  get indexed(): ValueType | undefined {
    const [index] = this.nonNullable.#type.getIndexInfos()
    return index && this.#types.of(index.valueType)
  }

  get classInfo(): ClassInfo | undefined {
    const symbol = this.#parts.length === 1 ? this.#parts[0]?.getSymbol() : undefined
    return symbol && symbol.flags & SymbolFlags.Class ? this.#types.classOf(symbol) : undefined
  }

  /** The name and file of the class or interface that declares this type. */
  get declaration(): { name: string; file: string } | undefined {
    const type = this.nonNullable.#type
    const symbol = type.getAliasSymbol() ?? type.getSymbol()
    const node = symbol?.declarations[0]?.resolve()
    return symbol && node && { name: symbol.name, file: node.getSourceFile().fileName }
  }

  get members(): readonly MemberInfo[] {
    if (this.#allMembers) return this.#allMembers
    const symbols = this.nonNullable.#type.getApparentProperties()
    const fields = symbols.filter(({ flags }) => flags & SymbolFlags.Property)
    return (this.#allMembers = symbols.flatMap((symbol) => {
      if (!this.#members.has(symbol.name)) {
        this.#members.set(symbol.name, new MemberInfo(symbol, this.#types, this, fields))
      }
      return this.#members.get(symbol.name) ?? []
    }))
  }

  member(name: string): MemberInfo | undefined {
    // A class is asked for many names, and one question lists all that it has beyond any object's.
    if (this.classInfo && this.category === 'object' && !(name in Object.prototype))
      return this.members.find((member) => member.name === name)
    if (!this.#members.has(name)) {
      const symbol = this.nonNullable.#type.getApparentType().getProperty(name)
      this.#members.set(name, symbol && new MemberInfo(symbol, this.#types, this))
    }
    return this.#members.get(name)
  }
}
