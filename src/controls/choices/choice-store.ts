import { compute, fieldOf, inBrowser, Value, type ControlContext } from '../../compiler/index.js'

const compare = (name: string) => inBrowser(new URL('./compare.js', import.meta.url), name)

export const isScalar = (kind: string | undefined): boolean =>
  !/^(object|record|array|tuple|set|map)$/.test(kind ?? '')

interface Keys {
  readonly ItemKeyBinding: Value | undefined
  readonly OwnKey: Value | undefined
}

/** The member in which a check box, a radio button or a selector keeps what the user chose. */
export class ChoiceStore {
  /** A function from an object to its key. Scalars need none. */
  readonly keyOf: Value | undefined

  constructor(
    private readonly property: string,
    readonly value: Value,
    readonly holds: 'one' | 'many',
    { ItemKeyBinding, OwnKey }: Keys,
    private readonly context: ControlContext,
  ) {
    if (holds === 'many' && !/^(array|set|error|any)$/.test(value.kind)) {
      const message = `${property} is of type ${value.typeName}, which items cannot be added to.`
      context.refuse(property, message, 'Bind an array or a Set.')
    }
    const holdsObjects = !isScalar(holds === 'many' ? value.itemKind : value.kind)
    const key = ItemKeyBinding ?? (holdsObjects ? OwnKey : undefined)
    if (key?.timing === 'value') this.keyOf = value.toFunction(key)
    if ((key ?? holdsObjects) && !this.keyOf) {
      context.refuse(
        ItemKeyBinding ? 'ItemKeyBinding' : property,
        `${property} needs a key to tell which objects are the same.`,
        'Give the class an `id`, or name a member in a value binding: ItemKeyBinding={value: code}.',
      )
    }
  }

  /** What a browser part needs to know of it. */
  get options() {
    const { value, keyOf } = this
    return { field: fieldOf(value), keyOf, isSet: value.kind === 'set' || undefined }
  }

  /** For a control that is of no use unless the user can change its value. */
  requireField(): void {
    if (this.value.timing === 'value') return
    const message = `${this.property} stores the user's choice, so it needs a value binding.`
    this.context.refuse(this.property, message, `Bind a member: ${this.property}={value: name}`)
  }

  /** A value on offer, as it would be stored. One of the wrong type would fail every later command. */
  accept(offered: Value, property: string, context = this.context): Value {
    const accepted = this.value.accept(offered, { asItem: this.holds === 'many' })
    if (accepted) return accepted
    const isText = offered.timing === 'constant'
    const subject = isText
      ? `the text "${offered.constant}"`
      : `a value of type ${offered.typeName}`
    context.refuse(
      property,
      `${property} gives ${subject}, which does not fit ${this.property}, of type ${this.value.typeName}.`,
      isText
        ? 'Written-out text is a string, a number, a boolean or the name of an enum member; bind anything else.'
        : 'Offer values of the type that is stored. If one may be null, the member has to allow that.',
    )
    return offered
  }

  has(offered: Value): Value {
    const test = compare(this.holds === 'many' ? 'hasChoice' : 'isSameChoice')
    return compute(test, 'boolean', this.value, offered, this.keyOf ?? Value.of(null))
  }

  /** Whether the one value that it holds is in an array. */
  isAmong(offered: Value): Value {
    return compute(
      compare('hasChoice'),
      'boolean',
      offered,
      this.value,
      this.keyOf ?? Value.of(null),
    )
  }

  /** For a `value` attribute, which only tests and plain forms read. */
  textOf(offered: Value): Value {
    return this.keyOf
      ? compute(compare('keyText'), 'string', offered, this.keyOf)
      : offered.toInvariantText()
  }
}
