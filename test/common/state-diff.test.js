import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkWire } from '../../dist/common/state/check-wire.js'
import { decode } from '../../dist/common/state/decode.js'
import { diff } from '../../dist/common/state/diff.js'
import { encode } from '../../dist/common/state/encode.js'
import { applyPatch } from '../../dist/common/state/patch.js'
import { date as dateType } from '../../dist/common/state/date-scalar.js'
import * as scalars from '../../dist/common/state/scalars.js'
import { StateError } from '../../dist/common/state/state-error.js'

const SEEDED = { seed: 2, numRuns: 300 }
const NAMES = ['a', 'b', '1', 'order', 'add', 'constructor']

const object = (members, key) => ({
  kind: 'object',
  name: 'Item',
  key,
  members: Object.entries(members).map(([name, type]) => ({ name, type })),
})
const few = (item) => fc.array(item, { maxLength: 4 })
const id = fc.nat(3)

/** A type, and an arbitrary for its live values. Small ranges make equal items and keys common. */
const { typed } = fc.letrec((tie) => {
  const around = (build) => tie('typed').map(([type, value]) => build(type, value))
  return {
    typed: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.constantFrom(
        [scalars.number, fc.constantFrom(0, 1.5, NaN)],
        [scalars.string, fc.constantFrom('', 'a')],
        [scalars.bigint, fc.constantFrom(1n, 2n ** 70n)],
        [dateType, id.map((time) => new Date(time))],
      ),
      around((of, value) => [{ kind: 'optional', of }, fc.option(value)]),
      around((of, value) => [{ kind: 'array', of }, few(value)]),
      around((of, value) => [{ kind: 'set', of }, few(value).map((items) => new Set(items))]),
      around((of, value) => [
        { kind: 'record', of },
        few(fc.tuple(fc.constantFrom(...NAMES), value)).map(Object.fromEntries),
      ]),
      around((of, value) => [{ kind: 'tuple', items: [of, of] }, fc.tuple(value, value)]),
      around((of, value) => [
        { kind: 'map', of: { kind: 'tuple', items: [scalars.number, of] } },
        few(fc.tuple(id, value)).map((entries) => new Map(entries)),
      ]),
      around((of, value) => [
        { kind: 'array', of: object({ id: scalars.number, order: of }, 'id') },
        few(fc.tuple(id, value).map(([id, order]) => ({ id, order }))),
      ]),
      around((of, value) => [
        {
          kind: 'union',
          tag: 'kind',
          options: [
            scalars.boolean,
            object({ kind: scalars.oneOf('x'), x: of }),
            object({ kind: scalars.oneOf('y'), y: of }),
          ],
        },
        fc.oneof(
          fc.boolean(),
          value.map((x) => ({ kind: 'x', x })),
          value.map((y) => ({ kind: 'y', y })),
        ),
      ]),
    ),
  }
})

const twoValues = typed.chain(([type, value]) => fc.tuple(fc.constant(type), value, value))
const sent = (json) => (json === undefined ? json : JSON.parse(JSON.stringify(json)))
const toWire = (type, value, links) => encode(type, value, { links, maxDepth: 64 })

function expectPatchToGive(type, before, after, links) {
  const untouched = JSON.stringify(before)
  const patch = sent(diff(type, before, after, { links }))
  // As text, since the order of a record's keys is part of its value.
  expect(JSON.stringify(applyPatch(before, patch))).toBe(JSON.stringify(after))
  expect(JSON.stringify(before)).toBe(untouched)
  return patch
}

test('a value comes back from its JSON', () => {
  fc.assert(
    fc.property(twoValues, ([type, value]) => {
      const wire = sent(toWire(type, value))
      checkWire(type, wire, { depth: 64, collectionLength: 1000 })
      expect(decode(type, wire, {})).toEqual(value)
    }),
    SEEDED,
  )
})

test('applying a diff gives the target', () => {
  fc.assert(
    fc.property(twoValues, ([type, before, after]) => {
      expectPatchToGive(type, toWire(type, before), toWire(type, after), new Map())
    }),
    SEEDED,
  )
})

test('items that only move, repeat or go are not sent again unless they repeat', () => {
  const lists = typed.chain(([type, value]) => fc.tuple(fc.constant(type), few(value), few(id)))
  fc.assert(
    fc.property(lists, ([of, values, picks]) => {
      const type = { kind: 'array', of: object({ value: of }) }
      const items = values.map((value) => ({ value }))
      const moved = picks.flatMap((index) => items[index] ?? [])
      const links = new Map()
      const [before, after] = [toWire(type, items, links), toWire(type, moved, links)]
      const { order = [], ...changes } = expectPatchToGive(type, before, after, links) ?? {}
      expect(changes).toEqual({})
      const added = order.flatMap(({ add = [] }) => add)
      expect(added.length).toBeLessThanOrEqual(moved.length - new Set(moved).size)
    }),
    SEEDED,
  )
})

test('any JSON as a patch is applied or refused, and reaches no prototype', () => {
  const { patch } = fc.letrec((tie) => ({
    patch: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, 0, 1, -1, 1e9, 'a'),
      few(tie('patch')),
      few(fc.tuple(fc.constantFrom(...NAMES, '0', '__proto__', 'prototype'), tie('patch'))).map(
        Object.fromEntries,
      ),
    ),
  }))
  fc.assert(
    fc.property(twoValues, patch, ([type, value], patch) => {
      let failure = new StateError('is fine')
      try {
        checkWire(type, applyPatch(toWire(type, value), sent(patch)), {
          depth: 64,
          collectionLength: 1000,
        })
      } catch (error) {
        failure = error
      }
      expect(failure).toBeInstanceOf(StateError)
      expect([...Object.keys(Object.prototype), ...Object.keys(Object)]).toEqual([])
    }),
    SEEDED,
  )
})

test.each([
  { '00': 2 },
  { '': 2 },
  {
    order: [
      [0, 1],
      [0, 1],
    ],
  },
])('the patch %j cannot make more of an item than there is', (patch) =>
  expect(() => applyPatch([1], patch)).toThrow(StateError),
)
