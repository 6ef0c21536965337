import { arrayCode, js, literal, objectCode, type Code } from '../code/code.js'
import { optional, type MemberModel, type Model, type ObjectModel } from '../state/model.js'
import { rowCodec } from './row-codec.js'

const present = (value: unknown): Code | undefined =>
  value === undefined ? undefined : literal(value)

/** Writes models as the `StateType` constants of one generated module. */
export class TypeTable {
  readonly #names = new Map<Model, string>()

  constructor(private readonly side: 'server' | 'browser') {}

  codeOf(model: Model): Code {
    if (model.kind !== 'object' && !('holdsItself' in model)) return this.#written(model)
    if (!this.#names.has(model)) this.#names.set(model, `$t${this.#names.size}`)
    return this.#names.get(model)!
  }

  #written(model: Exclude<Model, ObjectModel>): Code {
    const kind = literal(model.kind)
    switch (model.kind) {
      case 'scalar':
        return model.code
      case 'optional':
        return objectCode({ kind, of: this.codeOf(model.of), only: present(model.only) })
      case 'tuple':
        return objectCode({ kind, items: this.#list(model.items) })
      case 'union':
        return objectCode({ kind, options: this.#list(model.options), tag: present(model.tag) })
      default:
        return objectCode({ kind, of: this.codeOf(model.of) })
    }
  }

  /** Members are filled in afterwards, since types may refer to each other. */
  get declarations(): Code {
    const heads: Code[] = []
    const bodies: Code[] = []
    for (const [model, name] of this.#names) {
      if (model.kind !== 'object') {
        heads.push(`const ${name} = {}\n`)
        bodies.push(js`Object.assign(${name}, ${this.#written(model)})\n`)
        continue
      }
      heads.push(js`const ${name} = ${this.#head(model)}\n`)
      const members = model.members.filter(
        ({ protection }) => this.side === 'server' || protection !== 'encrypted',
      )
      bodies.push(
        js`${name}.members = ${arrayCode(members.map((member) => this.#member(member, model)))}\n`,
      )
    }
    return [heads, bodies]
  }

  /** They follow the declarations, and are left out of hashes, since they change no meaning. */
  get rowCodecs(): Code {
    return [...this.#names].map(([model, name]) => {
      const codec = model.kind === 'object' && rowCodec(model, name)
      return codec ? js`${name}.row = ${codec}\n` : ''
    })
  }

  #list(models: readonly Model[]): Code {
    return arrayCode(models.map((model) => this.codeOf(model)))
  }

  #head({
    name,
    key,
    class: reference,
    parameters,
    validatesItself,
    access,
    seenAccess,
    labels,
    withheld,
  }: ObjectModel): Code {
    const shared = { kind: '"object"', name: literal(name), key: present(key) }
    if (this.side === 'browser') return objectCode(shared)
    const restricted = { ...shared, access: present(access) }
    if (!reference) return objectCode(restricted)
    return objectCode({
      ...restricted,
      seenAccess: present(seenAccess),
      class: (dialect) => dialect.appValue(reference),
      labels: present(labels),
      withheld: present(withheld),
      parameters: present(parameters),
      validatesItself: present(validatesItself || undefined),
    })
  }

  #member({ name, type, sent, posted, protection, rules }: MemberModel, owner: ObjectModel): Code {
    const mayBeHidden = this.side === 'browser' && owner.access?.members[name]?.visible
    const shared = {
      name: literal(name),
      type: this.codeOf(mayBeHidden ? optional(type) : type),
      posted: present(posted),
    }
    if (this.side === 'browser') return objectCode(shared)
    const builtInRules =
      rules.length > 0 ? literal(rules.map((rule) => rule.toLowerCase())) : undefined
    return objectCode({
      ...shared,
      sent: present(sent),
      protection: present(protection),
      builtInRules,
    })
  }
}
