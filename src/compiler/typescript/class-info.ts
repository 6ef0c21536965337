import { SyntaxKind, type Node } from 'typescript/ast'
import {
  isClassDeclaration,
  isInterfaceDeclaration,
  isParameterDeclaration,
} from 'typescript/ast/is'
import { SymbolFlags, type Symbol } from 'typescript/sync'
import { remembered } from '../../common/remembered.js'
import { constantOf } from './constants.js'
import { decoratorsOf, markOf, saidBy } from './decorators.js'
import { hasModifier } from './member-info.js'
import { placeOf, type Place } from './place.js'
import type { ParameterInfo, Types, ValueType } from './value-type.js'

export interface ConstructorParameter extends ParameterInfo {
  readonly isOptional: boolean
  readonly isDecorated: boolean
  readonly place: Place
}

export class ClassInfo {
  readonly #symbol: Symbol
  readonly #types: Types
  readonly #node: Node
  readonly #inherited = new Map<string, boolean>()
  #instanceType?: ValueType
  #parameters?: readonly ConstructorParameter[]
  #lineage?: ClassInfo[]

  constructor(symbol: Symbol, types: Types) {
    this.#symbol = symbol
    this.#types = types
    this.#node = (symbol.valueDeclaration ?? symbol.declarations[0])!.resolve()!
  }

  get name(): string {
    return (isClassDeclaration(this.#node) && this.#node.name?.text) || this.#symbol.name
  }

  get place(): Place {
    return placeOf(this.#node)
  }

  /** The same in every program that holds this class. */
  get id(): string {
    return `${this.place.fileName}#${this.name}`
  }

  /** Only such a class can be imported by generated code. */
  get isTopLevel(): boolean {
    return this.#node.parent.kind === SyntaxKind.SourceFile
  }

  get isAbstract(): boolean {
    return hasModifier(this.#node, SyntaxKind.AbstractKeyword)
  }

  /** The meanings of Dotwire's decorators on it. */
  get marks(): string[] {
    return decoratorsOf(this.#node).flatMap((node) => markOf(node, this.#types) ?? [])
  }

  get instanceType(): ValueType {
    const { checker } = this.#types
    return (this.#instanceType ??= this.#types.of(checker.getDeclaredTypeOfSymbol(this.#symbol)))
  }

  get parameters(): readonly ConstructorParameter[] {
    return (this.#parameters ??= this.#readParameters())
  }

  #readParameters(): ConstructorParameter[] {
    const [signature] = this.#types.checker.getTypeOfSymbol(this.#symbol).getConstructSignatures()
    if (!signature) return []
    const symbols = signature.getParameters()
    return this.#types.parametersOf(signature).map((parameter, index) => {
      const node = symbols[index]?.valueDeclaration?.resolve()
      const declared = node && isParameterDeclaration(node) ? node : undefined
      return {
        ...parameter,
        isOptional: Boolean(declared?.questionToken ?? declared?.initializer ?? parameter.isRest),
        isDecorated: declared !== undefined && decoratorsOf(declared).length > 0,
        place: declared ? placeOf(declared) : this.place,
      }
    })
  }

  /** Its base classes, from the furthest, and then itself. */
  get lineage(): ClassInfo[] {
    if (this.#lineage) return this.#lineage
    const clauses = (isClassDeclaration(this.#node) && this.#node.heritageClauses) || []
    const base = [...clauses].find(({ token }) => token === SyntaxKind.ExtendsKeyword)?.types[0]
    const info = base && this.#types.of(this.#types.checker.getTypeAtLocation(base)).classInfo
    return (this.#lineage = [...(info && info.id !== this.id ? info.lineage : []), this])
  }

  /** What its `@DecorateMembers` says of a member. */
  displaysFor(member: string): unknown[] {
    return decoratorsOf(this.#node)
      .flatMap((node) => saidBy(node, this.#types)?.member(member)?.type.typeArguments ?? [])
      .flatMap((decorator) => decorator.member('says') ?? [])
      .map(({ type }) => constantOf(type))
  }

  /** Whether this class or one of its bases extends or implements a type of that name. */
  inherits(name: string): boolean {
    return remembered(this.#inherited, name, () => this.#hasBase(name))
  }

  #hasBase(name: string): boolean {
    if (!isClassDeclaration(this.#node) && !isInterfaceDeclaration(this.#node)) return false
    const { checker } = this.#types
    return (this.#node.heritageClauses ?? [])
      .flatMap((clause) => [...clause.types])
      .some((base) => {
        const symbol = checker.getTypeAtLocation(base).getSymbol()
        if (!symbol || symbol === this.#symbol) return false
        if (symbol.name === name) return true
        return (
          Boolean(symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface)) &&
          this.#types.classOf(symbol).inherits(name)
        )
      })
  }
}
