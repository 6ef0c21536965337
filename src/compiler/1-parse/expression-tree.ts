import type { Span } from '../source-file.js'

/** Spans are offsets into the whole view. Parentheses leave no node. */
interface Node<Kind extends string> {
  readonly kind: Kind
  readonly span: Span
}

export type Expression =
  | Literal
  | DecimalLiteral
  | RegExpLiteral
  | Template
  | ArrayLiteral
  | ObjectLiteral
  | Name
  | Member
  | Index
  | Call
  | Unary
  | Binary
  | Conditional
  | Assignment
  | Increment
  | Lambda
  | Block
  | Cast
  | NonNull
  | Invalid

export interface Literal extends Node<'literal'> {
  readonly value: string | number | bigint | boolean | null | undefined
}

/** `1.5m`; the digits are kept as text so that they never pass through a float. */
export interface DecimalLiteral extends Node<'decimal'> {
  readonly digits: string
}

export interface RegExpLiteral extends Node<'regexp'> {
  readonly pattern: string
  readonly flags: string
}

/** `` `a ${b}` `` and `$"a {b:n2}"`. Text parts have their escapes decoded. */
export interface Template extends Node<'template'> {
  readonly parts: readonly (string | TemplateHole)[]
}

export interface TemplateHole {
  readonly value: Expression
  readonly format?: string
}

export interface Spread extends Node<'spread'> {
  readonly value: Expression
}

export interface ArrayLiteral extends Node<'array'> {
  readonly items: readonly (Expression | Spread)[]
}

export interface ObjectLiteral extends Node<'object'> {
  readonly entries: readonly (Entry | Spread)[]
}

/** `{ a }` has the key `'a'` and the name `a` as its value; a computed key is an expression. */
export interface Entry extends Node<'entry'> {
  readonly key: string | Expression
  readonly value: Expression
}

export interface Name extends Node<'name'> {
  readonly name: string
}

/** `a.b` and `a?.b` alike, since null propagation is implicit. The same goes for indexes and calls. */
export interface Member extends Node<'member'> {
  readonly object: Expression
  readonly name: string
  readonly nameSpan: Span
}

export interface Index extends Node<'index'> {
  readonly object: Expression
  readonly index: Expression
}

export interface Call extends Node<'call'> {
  readonly isNew: boolean
  readonly callee: Expression
  readonly typeArguments: readonly TypeSyntax[]
  readonly args: readonly (Expression | Spread)[]
}

export interface Unary extends Node<'unary'> {
  readonly operator: '!' | '-' | '+' | '~' | 'typeof' | 'void' | 'await'
  readonly operand: Expression
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '**'
export type BitOperator = '&' | '|' | '^' | '<<' | '>>' | '>>>'
export type LogicalOperator = '&&' | '||' | '??'
export type EqualityOperator = '==' | '!=' | '===' | '!=='
export type OrderOperator = '<' | '<=' | '>' | '>='

export interface Binary extends Node<'binary'> {
  readonly operator:
    | ArithmeticOperator
    | BitOperator
    | LogicalOperator
    | EqualityOperator
    | OrderOperator
    | 'in'
    | 'instanceof'
  readonly left: Expression
  readonly right: Expression
}

export interface Conditional extends Node<'conditional'> {
  readonly condition: Expression
  readonly whenTrue: Expression
  readonly whenFalse: Expression
}

export type Assignable = Name | Member | Index

export interface Assignment extends Node<'assignment'> {
  /** `+` for `+=`, and so on; absent for `=`. */
  readonly operator?: ArithmeticOperator | BitOperator | LogicalOperator
  readonly target: Assignable
  readonly value: Expression
}

export interface Increment extends Node<'increment'> {
  readonly operator: '+' | '-'
  readonly isPrefix: boolean
  readonly target: Assignable
}

/**
 * A destructuring parameter arrives taken apart: `([key, count]) => body` has one parameter with a
 * made-up name, and its body is a block that declares `key` and `count` first.
 */
export interface Lambda extends Node<'lambda'> {
  readonly parameters: readonly Parameter[]
  readonly body: Expression
}

export interface Parameter extends Node<'parameter'> {
  readonly name: string
  readonly type?: TypeSyntax
}

/** `a; b`, and an arrow function's `{ a; return b }`. Without a `result` it yields nothing. */
export interface Block extends Node<'block'> {
  readonly statements: readonly (Expression | Variable)[]
  readonly result?: Expression
}

export interface Variable extends Node<'variable'> {
  readonly name: string
  readonly type?: TypeSyntax
  readonly value: Expression
}

export interface Cast extends Node<'cast'> {
  readonly operator: 'as' | 'satisfies'
  readonly value: Expression
  readonly type: TypeSyntax
}

export interface NonNull extends Node<'nonNull'> {
  readonly value: Expression
}

/** Stands where a syntax error has been reported. */
export type Invalid = Node<'invalid'>

/** A type as written. `int?` is a union with the name `null`; `as const` is the name `const`. */
export type TypeSyntax =
  | (Node<'named'> & { readonly name: string; readonly args: readonly TypeSyntax[] })
  | (Node<'literalType'> & { readonly value: string | number | boolean })
  | (Node<'arrayType'> & { readonly item: TypeSyntax })
  | (Node<'tupleType'> & { readonly items: readonly TypeSyntax[] })
  | (Node<'unionType'> & { readonly options: readonly TypeSyntax[] })
  | (Node<'objectType'> & { readonly members: readonly TypedName[] })
  | (Node<'functionType'> & {
      readonly parameters: readonly TypedName[]
      readonly result: TypeSyntax
    })

export interface TypedName {
  readonly name: string
  readonly isOptional: boolean
  readonly type: TypeSyntax
}
