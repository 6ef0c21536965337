export type Schema = Readonly<Record<string, unknown>>

/** The document's named schemas. Only those that something refers to are in it. */
export class Components {
  readonly #schemas = new Map<string, Schema>()
  readonly #names = new Map<object, Map<string, string>>()

  /** `owner` tells apart what has the same name, such as an enum and an entity. */
  refer(owner: object, wanted: string, build: () => Schema): Schema {
    const names = this.#names.get(owner) ?? new Map<string, string>()
    this.#names.set(owner, names)
    if (!names.has(wanted)) {
      const name = this.#freeName(wanted)
      names.set(wanted, name)
      // Taken first, since a schema may lead back to itself.
      this.#schemas.set(name, {})
      this.#schemas.set(name, build())
    }
    return { $ref: `#/components/schemas/${names.get(wanted)}` }
  }

  get schemas(): Record<string, Schema> {
    return Object.fromEntries([...this.#schemas].sort(([a], [b]) => (a < b ? -1 : 1)))
  }

  /** OpenAPI allows only ASCII in these names. */
  #freeName(wanted: string): string {
    const plain = wanted
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^\w.-]/g, '_')
    let name = plain
    for (let count = 2; this.#schemas.has(name); count++) name = `${plain}${count}`
    return name
  }
}

export const arrayOf = (items: Schema): Schema => ({ type: 'array', items })

/** Unless told otherwise, it has all of its properties. */
export const objectOf = (
  properties: Record<string, Schema>,
  required = Object.keys(properties),
): Schema => ({ type: 'object', properties, ...(required.length > 0 && { required }) })

export const orNull = (schema: Schema): Schema =>
  schema['type']
    ? { ...schema, type: [schema['type'], 'null'].flat() }
    : { anyOf: [schema, { type: 'null' }] }
