import { findNodeAtLocation, type Node } from 'jsonc-parser'
import type { Located, Origin } from '../model/definition.js'
import { parseExactJson } from '../values/exact-json.js'

export interface JsonSource {
  readonly file: string
  readonly text: string
}

type Step = string | number
type Member<Value, Key extends keyof NonNullable<Value>> =
  NonNullable<Value>[Key] | (Value extends null | undefined ? undefined : never)

/** A value of a JSON file that knows where it was written. One that is absent has no origin. */
export class Json<Value = unknown> implements Located {
  constructor(
    private readonly source: JsonSource,
    readonly value: Value,
    readonly node: Node | undefined,
    readonly steps: readonly Step[] = [],
  ) {}

  /** Its key in the object around it. */
  get name(): string {
    return String(this.steps.at(-1))
  }

  /** An object or an array would be too much to underline, so its key or its bracket stands for it. */
  get origin(): Origin | undefined {
    return this.node?.children ? this.keyOrigin : this.originAt(this.node)
  }

  get keyOrigin(): Origin | undefined {
    const { node } = this
    if (node?.parent?.type === 'property') return this.originAt(node.parent.children![0])
    return this.originAt(node?.children ? { offset: node.offset, length: 1 } : node)
  }

  /** With all the digits of its numbers. */
  get exact(): unknown {
    const { node, source } = this
    return node && parseExactJson(source.text.slice(node.offset, node.offset + node.length))
  }

  get<Key extends keyof NonNullable<Value> & Step>(key: Key): Json<Member<Value, Key>> {
    const node = this.node && findNodeAtLocation(this.node, [key])
    const value = node && this.value![key]
    return new Json(this.source, value as Member<Value, Key>, node, [...this.steps, key])
  }

  /** The items of an array, or the members of an object. */
  children<Item>(
    this: Json<readonly Item[] | Readonly<Record<string, Item>> | undefined>,
  ): Json<Item>[] {
    return (this.node?.children ?? []).map((child, index) => {
      const [name, node] = child.type === 'property' ? child.children! : [undefined, child]
      const key = (name?.value as string | undefined) ?? index
      const value = (this.value as Record<Step, Item>)[key]!
      return new Json(this.source, value, node, [...this.steps, key])
    })
  }

  /** For a value whose type is known by other means, such as a schema. */
  as<Known>(): Json<Known> {
    return this as Json as Json<Known>
  }

  /** For a definition: `keys` gives the key that each of its options was written under. */
  located(keys: Readonly<Record<string, string>> = {}): Located {
    const members = this.as<Record<string, unknown>>()
    const origins = [
      ...members.children().map(({ name, origin }) => [name, origin] as const),
      ...Object.entries(keys).map(([option, key]) => [option, members.get(key).origin] as const),
    ]
    return { origin: this.origin, origins: Object.fromEntries(origins) }
  }

  originAt(span: Pick<Node, 'offset' | 'length'> | undefined): Origin | undefined {
    if (!span) return undefined
    const path = `$${this.steps.map(pathStep).join('')}`
    return { file: this.source.file, start: span.offset, end: span.offset + span.length, path }
  }
}

const pathStep = (step: Step): string =>
  typeof step === 'string' && /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(step)
    ? `.${step}`
    : `[${JSON.stringify(step)}]`
