import { SyntaxKind, type Decorator, type Node } from 'typescript/ast'
import { isPropertyDeclaration } from 'typescript/ast/is'
import { SymbolFlags, type Symbol } from 'typescript/sync'
import { originOf, type Origin } from './category.js'
import { constantOf } from './constants.js'
import { argumentsOf, builtInRuleOf, decoratorsOf, markOf, saidBy } from './decorators.js'
import { literalsIn } from './literal-order.js'
import type { MemberNote } from './member-notes.js'
import { placeOf, placesOf, type Place } from './place.js'
import type { Types, ValueType } from './value-type.js'

export const hasModifier = (node: Node | undefined, ...kinds: SyntaxKind[]): boolean =>
  [...(node?.childrenIter() ?? [])].some(({ kind }) => kinds.includes(kind))

/** A property, getter or method of a type. */
export class MemberInfo {
  readonly name: string
  readonly origin: Origin
  readonly #symbol: Symbol
  readonly #types: Types
  readonly #owner: ValueType
  readonly #siblings: readonly Symbol[]
  #type?: ValueType
  #isReadOnly?: boolean
  #marks?: readonly string[]
  #resolved?: readonly Node[]
  #rules?: readonly { name: string; decorator: Decorator }[]

  constructor(symbol: Symbol, types: Types, owner: ValueType, siblings: readonly Symbol[] = []) {
    this.#owner = owner
    this.#siblings = siblings
    this.name = symbol.name
    this.origin = originOf(symbol)
    this.#symbol = symbol
    this.#types = types
  }

  /** The same for a declaration however it is reached; a union's member has several. */
  get ids(): string[] {
    return this.#symbol.declarations.map(({ path, index }) => `${path}:${index}`)
  }

  get type(): ValueType {
    return (this.#type ??= this.#types.ofSymbol(this.#symbol, this.#siblings))
  }

  get place(): Place | undefined {
    const [declaration] = this.#declarations
    return declaration && placeOf(declaration)
  }

  /** Of all its declarations, the language's own included. */
  get places(): Place[] {
    return placesOf(this.#symbol)
  }

  get documentation(): string {
    return this.#symbol.getDocumentationComment(this.#types.checker)
  }

  get isPublic(): boolean {
    if (/^(#|__#|__@|\uFFFD|\xFE)/.test(this.name)) return false
    return !hasModifier(
      this.#declarations[0],
      SyntaxKind.PrivateKeyword,
      SyntaxKind.ProtectedKeyword,
    )
  }

  get isMethod(): boolean {
    return Boolean(this.#symbol.flags & SymbolFlags.Method)
  }

  /** `save = () => {}` in a class. */
  get isArrowMethod(): boolean {
    const [node] = this.#declarations
    return Boolean(
      node && isPropertyDeclaration(node) && node.initializer?.kind === SyntaxKind.ArrowFunction,
    )
  }

  get isGetter(): boolean {
    return Boolean(this.#symbol.flags & SymbolFlags.Accessor)
  }

  get isReadOnly(): boolean {
    return (this.#isReadOnly ??= this.#types.checker.isReadonlySymbol(this.#symbol))
  }

  get isParameterProperty(): boolean {
    return this.#symbol.declarations[0]?.kind === SyntaxKind.Parameter
  }

  /** `name!: string`, which is undefined until something sets it. */
  get isAssignedLater(): boolean {
    const [node] = this.#declarations
    return Boolean(
      node &&
      isPropertyDeclaration(node) &&
      node.postfixToken?.kind === SyntaxKind.ExclamationToken,
    )
  }

  /** The meanings of Dotwire's decorators on it, and those of its notes. */
  get marks(): readonly string[] {
    this.#marks ??= this.#decorators.flatMap((node) => markOf(node, this.#types) ?? [])
    return [...this.#marks, ...this.notes.flatMap(({ marks }) => marks)]
  }

  get notes(): readonly MemberNote[] {
    return this.#types.notes.on(this, this.#owner)
  }

  /** The names of class-validator's own decorators on it, and of Dotwire's rules. */
  get builtInRules(): string[] {
    const names = this.#ruleDecorators.map(({ name }) => name)
    if (this.marks.includes('compare')) names.push('Compare')
    if (this.marks.includes('notBefore')) names.push('NotBefore')
    return names
  }

  /** The same rules, each with the values of its arguments. */
  get ruleCalls(): { name: string; args: unknown[] }[] {
    return this.#ruleDecorators.map(({ name, decorator }) => ({
      name,
      args: argumentsOf(decorator, this.#types),
    }))
  }

  /** The literals of its type, in the order in which they are written. */
  get writtenLiterals(): string[] {
    const { type, initializer } = (this.#declarations[0] ?? {}) as {
      type?: Node
      initializer?: Node
    }
    const written = type ?? initializer
    return written ? literalsIn(written, this.#types.checker) : []
  }

  /** What each of its display decorators says. */
  get displays(): unknown[] {
    if (!this.marks.includes('display')) return []
    const said = this.#decorators.flatMap((node) => saidBy(node, this.#types) ?? [])
    return said.map((type) => constantOf(type))
  }

  get #ruleDecorators() {
    return (this.#rules ??= this.#decorators.flatMap((decorator) => {
      const name = builtInRuleOf(decorator, this.#types)
      return name ? { name, decorator } : []
    }))
  }

  get #declarations(): readonly Node[] {
    // The language's declarations carry nothing that is asked here, and their files are large.
    if (this.origin !== 'app') return []
    return (this.#resolved ??= this.#symbol.declarations.flatMap(
      (handle) => handle.resolve() ?? [],
    ))
  }

  get #decorators() {
    return this.#declarations.flatMap(decoratorsOf)
  }
}
