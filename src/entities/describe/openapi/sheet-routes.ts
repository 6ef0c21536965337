/** The routes for spreadsheets that the caller is offered. */
import type { Entity } from '../../model/model.js'
import { mayTransfer } from '../../sheets/access.js'
import { CHOICES } from '../../sheets/import/options.js'
import { BOOLEAN, INTEGER, TEXT } from './common-schemas.js'
import { arrayOf, objectOf } from './components.js'
import { inQuery, listParameters } from './parameters.js'
import { BYTES, type Route } from './route.js'
import type { RowSchemas } from './row-schemas.js'

const among = (values: readonly string[]) => ({ ...TEXT, enum: values })

const FORMAT = inQuery('format', { ...among(['xlsx', 'csv']), default: 'xlsx' })

const IMPORT_OPTIONS = [
  inQuery('dryRun', BOOLEAN, 'Says what would happen, and keeps nothing.'),
  inQuery('only', among(CHOICES.only), 'Skips the rows that would do the other.'),
  inQuery('clearBlanks', BOOLEAN, 'An empty cell clears the value, instead of keeping it.'),
  inQuery('dateOrder', among(CHOICES.dateOrder), 'What 03/04/2026 means.'),
  inQuery('decimalMark', among(CHOICES.decimalMark), 'What 1,234 means.'),
  inQuery('encoding', among(CHOICES.encoding), 'For a file that is not in Unicode.'),
]

const CHANGE = objectOf({ column: TEXT, from: TEXT, to: TEXT })

const REPORT = objectOf({
  dryRun: BOOLEAN,
  created: INTEGER,
  updated: INTEGER,
  unchanged: INTEGER,
  skipped: INTEGER,
  keptValues: INTEGER,
  ignoredColumns: arrayOf(TEXT),
  encoding: { type: ['string', 'null'] },
  sample: arrayOf(
    objectOf({ row: INTEGER, action: among(CHOICES.only), name: TEXT, changes: arrayOf(CHANGE) }),
  ),
})

export function* sheetRoutes(entity: Entity, schemas: RowSchemas): Generator<Route> {
  const { plural } = entity
  if (mayTransfer(schemas.rights, entity, 'export')) {
    const ofList = listParameters(entity, schemas)
    yield {
      method: 'get',
      path: '/export',
      needs: 'list',
      id: `export${plural}`,
      summary: 'Export rows as a spreadsheet',
      parameters: [
        FORMAT,
        ...ofList.filter(({ name }) => !/^(page|pageSize|count|select)$/.test(name)),
        inQuery('select', TEXT, 'The columns, with commas between.'),
        inQuery('downloadToken', TEXT, 'Instead of a header that says who is asking.'),
      ],
      answer: BYTES,
      failures: [400],
    }
    yield {
      method: 'get',
      path: '/download-token',
      needs: 'list',
      id: `downloadTokenFor${plural}`,
      summary: 'Get a token for one export',
      answer: objectOf({ token: TEXT, expiresIn: INTEGER }),
      failures: [],
    }
  }
  if (mayTransfer(schemas.rights, entity, 'template'))
    yield {
      method: 'get',
      path: '/import-template',
      needs: 'create',
      id: `importTemplateFor${plural}`,
      summary: 'Get an empty spreadsheet to import',
      parameters: [FORMAT],
      answer: BYTES,
      failures: [400],
    }
  if (mayTransfer(schemas.rights, entity, 'import'))
    yield {
      method: 'post',
      path: '/import',
      needs: 'create',
      id: `import${plural}`,
      summary: 'Create and update rows from a spreadsheet: all, or none',
      parameters: IMPORT_OPTIONS,
      form: objectOf({ file: { ...TEXT, format: 'binary' } }),
      answer: REPORT,
      failures: [400, 413, 415],
    }
}
