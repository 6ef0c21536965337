// A type of scalars alone is encoded by compiled code. `Walked` has a list too, so it is walked.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { button, useJournalApp, view } from './helpers.js'

const MEMBERS = `id: number; 'due on': Date; note?: string; paid: boolean | null; code?: bigint | null`

const app = useJournalApp({
  'app/ledger.ts': `
    import { inspect } from 'node:util'
    import { note } from './journal.js'
    interface Row { ${MEMBERS} }
    interface Walked { ${MEMBERS}; tags?: string[] }
    export class Ledger {
      rows: Row[] = []
      walked: Walked[] = []
      raise() {
        note(inspect(this.rows), inspect(this.walked))
        for (const item of [...this.rows, ...this.walked]) if (item.paid) item.id++
        this.rows.push(...this.rows.map((row) => ({ ...row, id: row.id + 100 })))
        this.walked.push(...this.walked.map((row) => ({ ...row, id: row.id + 100 })))
      }
      spoil() { this.rows = [{ id: 1, 'due on': new Date(NaN), paid: null }] }
    }`,
  'views/index.dothtml': view('Ledger', button('raise()'), button('spoil()')),
})

const row = fc.record(
  {
    id: fc.nat(9),
    'due on': fc.date({ noInvalidDate: true }).map((date) => date.toISOString()),
    note: fc.option(fc.string()),
    paid: fc.option(fc.boolean()),
    code: fc.option(fc.bigInt().map(String)),
  },
  { requiredKeys: ['id', 'due on'] },
)

test('rows are read, written and compared as any other object is', async () => {
  const page = await app.open('/')
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 3 }), async (rows) => {
      const { status, patch } = await page.command('raise()', { state: { rows, walked: rows } })
      expect(status).toBe(200)
      expect(JSON.stringify(patch.rows)).toBe(JSON.stringify(patch.walked))
      const [asRows, asWalked] = await app.takeJournal()
      expect(asRows).toBe(asWalked)
    }),
    { seed: 6, numRuns: 60 },
  )
})

test('a row that is not of its type fails with the path to the member', async () => {
  expect(await (await app.open('/')).command('spoil()')).toMatchObject({ status: 500 })
  await expect.poll(() => app.output).toMatch(/rows\[0\]\.due on.*a valid Date/)
})
