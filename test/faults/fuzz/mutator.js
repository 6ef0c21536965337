const KEYS = [
  '__proto__ constructor prototype toString valueOf hasOwnProperty toJSON then'.split(' '),
  'length order add $seal $lock $proof id kind salary cost margin pin state call'.split(' '),
  ['', '0', '1', '00', '-1', '1e0', '4294967295', 'k'.repeat(300)],
].flat()
const NUMBERS = [0, 1, 2, 3, 5, -1, 0.5, -0.5, 1e-320, 2 ** 31, 2 ** 53, -(2 ** 53), 1e308, -1e308]
const TEXTS = [
  KEYS,
  ['NaN', 'Infinity', '-Infinity', '-0', '1e399', '1e-398', '9'.repeat(399), '9'.repeat(1001)],
  ['0000-01-01', '0001-01-01', '9999-12-31', '2023-02-29', '00:00:00', '24:00:00'],
  ['+275760-09-13T00:00:00.000Z', '-271821-04-20T00:00:00.000Z', '0000-01-01T00:00:00.000Z'],
  ['name', 'Name', 'home', 'home.city', 'constructor.name', 'circle', 'square', 'blue', 'next'],
  ['\ud800', 'a\udc00@example.com', '\0', '\n', '😀', '</script>', '$&$value{0}', 'n.o.x', '..'],
].flat()
const BYTES = ['e999', ...'"\\,:[]{}-0\n\0\xff\xc0'.split('')]

const isContainer = (value) => typeof value === 'object' && value !== null
/** Unlike an assignment, this makes `__proto__` a member, as `JSON.parse` does. */
const withMember = (object, key, value) => ({ ...object, [key]: value })
const nest = (depth, wrap) => (depth === 0 ? null : wrap(nest(depth - 1, wrap)))

const ODDITIES = [
  null,
  true,
  false,
  [],
  {},
  [[]],
  [null],
  [{}],
  withMember({}, '__proto__', { polluted: true }),
  { constructor: { prototype: { polluted: true } } },
  { $type: 'Function', $ref: '#', $id: '1' },
  { length: 1e9 },
  nest(66, (inner) => [inner]),
  nest(200, (inner) => ({ children: inner })),
  Array(2000).fill(0),
]

/** Each value within JSON, with the keys that lead to it. */
function placesIn(value, path = [], places = []) {
  places.push({ path, value })
  if (isContainer(value) && path.length < 12) {
    for (const key of Object.keys(value).slice(0, 30)) placesIn(value[key], [...path, key], places)
  }
  return places
}

function replaced(value, [key, ...rest], replacement) {
  if (key === undefined) return replacement
  const child = replaced(value[key], rest, replacement)
  return Array.isArray(value) ? value.with(Number(key), child) : withMember(value, key, child)
}

/** Makes the same changes for the same seed, and leaves what it is given as it is. */
export class Mutator {
  #state

  constructor(seed) {
    this.#state = Math.imul(seed, 0x9e3779b9)
  }

  /** A linear congruential generator, of which only the high bits count. */
  below(count) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0
    return Math.floor((this.#state / 2 ** 32) * count)
  }

  pick(items) {
    return items[this.below(items.length)]
  }

  /** Changes one value somewhere within. */
  json(root) {
    const places = placesIn(root)
    const { path, value } = this.pick(places)
    return replaced(root, path, this.#other(value, places))
  }

  /** A patch that reaches one place in the state, and does something there. */
  patchFor(state) {
    const places = placesIn(state)
    const { path, value } = this.pick(places)
    const other = this.#other(value, places)
    const replacement = isContainer(other) ? [other] : other
    const operation = this.pick([
      () => replacement,
      () => replacement,
      () => replacement,
      () => (Array.isArray(value) ? { order: this.#order(value) } : replacement),
      () => (Array.isArray(value) ? this.json({ order: this.#order(value) }) : []),
      () => (isContainer(value) ? withMember({}, this.pick(KEYS), replacement) : other),
    ])()
    return path.reduceRight((inner, key) => withMember({}, key, inner), operation)
  }

  bytes(buffer) {
    const start = this.below(buffer.length)
    const end = start + 1 + this.below(8)
    const [before, after] = [buffer.subarray(0, start), buffer.subarray(start + 1)]
    const token = Buffer.from(this.pick(BYTES), 'latin1')
    const parts = this.pick([
      [before, token, after],
      [before, token, buffer.subarray(start)],
      [before, Buffer.of(buffer[start] ^ (1 << this.below(8))), after],
      [before, buffer.subarray(end)],
      [buffer.subarray(0, end), buffer.subarray(start)],
      [before],
    ])
    return Buffer.concat(parts)
  }

  #other(value, places) {
    const json = JSON.stringify(value)
    for (;;) {
      const other = this.#any(value, places)
      if (JSON.stringify(other) !== json) return other
    }
  }

  /** Mostly of the same JSON type, since only that gets far. */
  #any(value, places) {
    const roll = this.below(10)
    if (roll === 0) return this.pick(ODDITIES)
    if (roll === 1 || value == null) return this.pick(places).value
    if (roll === 2) return this.pick([null, this.pick(TEXTS), this.pick(NUMBERS)])
    if (typeof value === 'number') return this.pick(NUMBERS)
    if (typeof value === 'boolean') return !value
    if (typeof value === 'string') {
      return roll === 3 ? this.bytes(Buffer.from(value)).toString() : this.pick(TEXTS)
    }
    return Array.isArray(value) ? this.#otherList(value, places) : this.#otherObject(value, places)
  }

  #otherList(items, places) {
    const item = this.pick(items) ?? this.pick(places).value
    return this.pick([
      () => [],
      () => items.slice(1),
      () => items.toReversed(),
      () => [...items, item],
      () => [...items, this.json(item)],
      () => Array(this.pick([10, 51])).fill(item),
    ])()
  }

  #otherObject(object, places) {
    const key = this.pick(Object.keys(object))
    const { [key]: member = null, ...rest } = object
    return this.pick([
      rest,
      withMember(rest, this.pick(KEYS), member),
      withMember(object, this.pick(KEYS), member),
      withMember(object, this.pick(KEYS), this.pick(places).value),
      Object.fromEntries(Object.entries(object).toReversed()),
    ])
  }

  #order(items) {
    const kept = items.map((_, index) => [index, 1]).filter(() => this.below(4) > 0)
    const added = { add: Array(this.pick([0, 1, 1, 51])).fill(this.pick(items) ?? null) }
    return [...kept.toReversed(), added]
  }
}
