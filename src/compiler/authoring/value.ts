import type { BoundBinding, Constant, Scope } from '../2-resolve/view-tree.js'
import { displayed, formatRefusal, invariant } from '../3-check/lower/display.js'
import type { Lowered } from '../3-check/lower/lowering.js'
import { concatenation } from '../3-check/lower/strings.js'
import { js, literal, ownResource, print, type Code, type Dialect } from '../code/code.js'
import { operator, readState, watched } from '../code/runtime.js'
import { itemsTypeOf } from '../state/member-role.js'
import type { Category } from '../../common/state/category.js'
import type { ValueType } from '../typescript/value-type.js'
import { isAnyText, membersNamedBy, textAs } from './fitting.js'

/** When a value is known: as the view is compiled, once per request, or anew as the state changes. */
export type Timing = 'constant' | 'resource' | 'value'

/** @internal */
export interface ValueParts {
  readonly code: Code
  readonly timing: Timing
  /** For the generated `data-bind`. */
  readonly label: string
  readonly kind: Category
  readonly constant?: Constant | null
  readonly type?: ValueType
  readonly lowered?: Lowered
  /** For a joined text: what it is made of. */
  readonly pieces?: readonly Value[]
  /** The data context that other properties are read in, with `itemOf` or `contextOf` this one. */
  readonly scope?: Scope
}

/** What a property was given. Each method builds a new expression; nothing is evaluated yet. */
export class Value {
  /** @internal */
  constructor(/** @internal */ readonly parts: ValueParts) {}

  static of(constant: Constant | null): Value {
    const kind = constant === null ? 'nothing' : (typeof constant as Category)
    return new Value({
      code: `(${literal(constant)})`,
      timing: 'constant',
      label: literal(constant),
      kind,
      constant,
    })
  }

  /** Strings and values as one text. */
  static join(...parts: readonly (string | Value)[]): Value {
    const texts = parts.map((part) => (typeof part === 'string' ? Value.of(part) : part))
    if (texts.length === 1) return texts[0]!
    if (texts.every(({ timing }) => timing === 'constant'))
      return Value.of(texts.map(({ constant }) => constant).join(''))
    const label = texts.map(({ parts }) => parts.label).join(' + ')
    const code = concatenation(texts.map(({ parts }) => parts.code))
    return new Value({ ...derived(code, 'string', label, texts).parts, pieces: texts })
  }

  get timing(): Timing {
    return this.parts.timing
  }

  get constant(): Constant | null | undefined {
    return this.parts.constant
  }

  /** What it holds when it is not null, such as `'string'`, `'decimal'` or `'array'`. */
  get kind(): Category {
    return this.parts.kind
  }

  /** @internal For an array or a Set: the `kind` of its items. */
  get itemKind(): Category | undefined {
    return this.parts.type?.typeArguments[0]?.category
  }

  /** @internal What stands for no value: `'none'` if its type allows neither. */
  get empty(): 'null' | 'undefined' | 'none' {
    const { type } = this.parts
    return type?.admitsNull ? 'null' : type?.admitsUndefined ? 'undefined' : 'none'
  }

  /** @internal For an input that is bound to `Price.ToString("n2")`: that format. The value is `Price`. */
  get format(): Value | undefined {
    const format = this.parts.lowered?.format
    return format === undefined ? undefined : Value.of(format)
  }

  /** @internal Its type as TypeScript writes it, for a message. */
  get typeName(): string {
    return this.parts.type?.text ?? this.kind
  }

  /**
   * @internal Another value as one that could be stored in this one or, with `asItem`, in this array or Set.
   * Gives nothing if its type does not fit. Written-out text may name a member of an enum.
   */
  accept(other: Value, { asItem = false } = {}): Value | undefined {
    const wanted = asItem ? this.parts.type?.typeArguments[0] : this.parts.type
    const { type, constant } = other.parts
    // What did not compile has been reported.
    if (!wanted || other.kind === 'error') return other
    if (type?.isAssignableTo(wanted)) return other
    if (type) {
      const members = membersNamedBy(type, wanted)
      const code = operator('entry', literal(members), other.parts.code)
      return members && new Value({ ...other.parts, code, type: wanted, kind: wanted.category })
    }
    if (typeof constant === 'string') {
      const converted = textAs(constant, wanted)
      return converted === undefined ? undefined : Value.of(converted)
    }
    if (other.kind === 'nothing') return wanted.admitsNull ? other : undefined
    const fits = (option: ValueType) =>
      other.kind === 'string' ? isAnyText(option) : option.category === other.kind
    return wanted.options.some(fits) ? other : undefined
  }

  /** A collection itself, or the items of a data set. */
  get items(): Value {
    const type = itemsTypeOf(this.parts.type)
    if (!type) return this
    return new Value({
      ...this.parts,
      code: watched(readState(this.parts.code, 'items')),
      kind: 'array',
      type,
    })
  }

  /** Within `each` of this value: the position of the current item. */
  get index(): Value {
    const index: Code = (dialect) => dialect.index(this.#scope)
    if (this.timing !== 'resource') return derived(index, 'number', '$index', [this])
    // The rows of a resource are counted when it is computed.
    return derived(js`Number(${ownResource(js`String(${index})`)})`, 'number', '$index', [this])
  }

  /** A property that is read on this value's items, as a function of the item, for a browser part. */
  toFunction(body: Value): Value {
    const code = js`(${this.#lambda(body.parts.code)})`
    return derived(code, 'function', body.parts.label, [this, body])
  }

  /** Such a property as an array, with its value for each item. It is meant for `initial`. */
  map(body: Value): Value {
    const items = operator('itemsOf', this.items.parts.code)
    const { code, lowered, label } = body.parts
    if (this.timing !== 'resource' || body.timing !== 'resource' || !lowered)
      return derived(js`${items}.map(${this.#lambda(code)})`, 'array', label, [this, body])

    // A resource is computed ahead of the HTML, and may have to be waited for.
    const all = js`(await Promise.all(${items}.map(async ${this.#lambda(lowered.code)})))`
    return derived(ownResource(all), 'array', label, [this])
  }

  #lambda(body: Code): Code {
    return (dialect) => {
      const data: Dialect['data'] = (scope) =>
        scope === this.#scope ? '$item' : dialect.data(scope)
      const index: Dialect['index'] = (scope) =>
        scope === this.#scope ? '$position' : dialect.index(scope)
      return `($item, $position) => ${print(body, Object.assign(Object.create(dialect) as Dialect, { data, index }))}`
    }
  }

  get #scope(): Scope {
    if (this.parts.scope) return this.parts.scope
    throw new Error(`No property is declared with itemOf or contextOf \`${this.parts.label}\`.`)
  }

  not(): Value {
    if (this.timing === 'constant') return Value.of(!this.constant)
    return derived(js`(!${this.parts.code})`, 'boolean', `!(${this.parts.label})`, [this])
  }

  /** Whether a collection is null or has no items. */
  isEmpty(): Value {
    const code = js`(${operator('itemsOf', this.items.parts.code)}.length === 0)`
    return derived(code, 'boolean', `!${this.parts.label}.length`, [this])
  }

  choose(whenTrue: Constant | null, whenFalse: Constant | null): Value {
    if (this.timing === 'constant') return Value.of(this.constant ? whenTrue : whenFalse)
    const code = js`(${this.parts.code} ? ${literal(whenTrue)} : ${literal(whenFalse)})`
    return derived(code, 'string', this.parts.label, [this])
  }

  /** As people read it, in the request's culture. */
  toText(format?: Value): Value {
    if (this.timing === 'constant') return Value.of(String(this.constant ?? ''))
    const { code, type, label } = this.parts
    return derived(
      displayed(code, type, format?.parts.code),
      'string',
      label,
      format ? [this, format] : [this],
    )
  }

  /** As programs read it: a point in numbers, and ISO dates. */
  toInvariantText(): Value {
    if (this.timing === 'constant') return this.toText()
    const { code, type, label } = this.parts
    return derived(invariant(code, type), 'string', label, [this])
  }

  /** @internal A sentence that says why `toText` cannot use this format, if it cannot. */
  formatProblem(format: Value | undefined): string | undefined {
    const { type } = this.parts
    return type && typeof format?.constant === 'string'
      ? formatRefusal(type, format.constant)
      : undefined
  }
}

/** @internal */
export function derived(code: Code, kind: Category, label: string, from: readonly Value[]): Value {
  const timing = from.some(({ timing }) => timing === 'value') ? 'value' : 'resource'
  return new Value({ code, kind, label, timing })
}

/** A command binding, for a behaviour to run. */
export class Command {
  /** @internal If properties are read on the items that it gives: stands for that list, in `toFunction`. */
  result?: Value

  /** @internal */
  constructor(
    /** @internal */ readonly binding: BoundBinding,
    /** @internal */ readonly lowered: Lowered,
    /** @internal `null` is the whole viewmodel. */ readonly validates: Value | null | false,
  ) {}
}
