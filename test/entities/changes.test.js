import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { ALWAYS } from '../../dist/entities/query/condition.js'
import { insertRow } from '../../dist/entities/store/insert.js'
import { countRows } from '../../dist/entities/store/select.js'
import { outlets } from '../../dist/server/live/channel.js'
import { describeSchema, modelOf } from './support/models.js'

const ENTITIES = { Item: {} }
const item = modelOf(ENTITIES).entities.find(({ isBuiltIn }) => !isBuiltIn)
const add = (store) => insertRow(store, item, { id: null, version: 1 })

describeSchema('for lists', ({ start, withStore }) => {
  test('a count can stop early', async () => {
    await start(ENTITIES)
    await withStore(async (store) => {
      for (let count = 0; count < 3; count++) await add(store)
      const upTo = (most) => countRows(store, item, { where: ALWAYS }, most)
      expect([await upTo(2), await upTo(5), await upTo(undefined)]).toEqual([2, 3, 3])
    })
  })
})

describeSchema(
  'a change',
  ({ start, withStore }) => {
    let heard
    const outlet = { publish: ({ key }, message) => heard.push([key, message]) }
    beforeEach(async () => {
      await start(ENTITIES)
      heard = []
      outlets.add(outlet)
      vi.useFakeTimers({ toFake: ['setTimeout'] })
    })
    afterEach(() => {
      vi.useRealTimers()
      outlets.delete(outlet)
    })

    test('is announced once it is committed, and never if it is undone', () =>
      withStore(async (store) => {
        const failing = store.transaction(() =>
          add(store).then(() => Promise.reject(new Error('Undone'))),
        )
        await expect(failing).rejects.toThrow('Undone')
        await store.transaction(async () => {
          await store.transaction(() => add(store))
          expect(heard).toEqual([])
        })
        expect(heard).toEqual([['Item', undefined]])
      }))

    test('shares one announcement with all others of the same second', () =>
      withStore(async (store) => {
        for (let count = 0; count < 20; count++) await add(store)
        expect(heard).toHaveLength(1)
        vi.advanceTimersByTime(10_000)
        expect(heard).toHaveLength(2)
      }))
  },
  ['sqlite'],
)
