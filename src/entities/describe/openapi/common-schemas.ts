/** The schemas that are the same in every app. */
import { MODES } from '../../query/filter-object.js'
import { arrayOf, objectOf, type Components, type Schema } from './components.js'

export const TEXT = { type: 'string' }
export const INTEGER = { type: 'integer' }
export const BOOLEAN = { type: 'boolean' }
export const BASE64 = { type: 'string', contentEncoding: 'base64' }

export const pageOf = (row: Schema): Schema =>
  objectOf({
    items: arrayOf(row),
    totalCount: INTEGER,
    page: INTEGER,
    pageSize: INTEGER,
    totalPages: INTEGER,
    hasNextPage: BOOLEAN,
    hasPreviousPage: BOOLEAN,
  })

const FILTER_RULE = objectOf(
  {
    value: {},
    matchMode: { enum: MODES },
    operator: { enum: ['and', 'or'] },
  },
  ['value', 'matchMode'],
)

const COMMON = {
  Problem: objectOf(
    {
      type: TEXT,
      title: TEXT,
      status: INTEGER,
      detail: TEXT,
      errorCode: TEXT,
      position: { ...INTEGER, description: 'Where a filter is wrong, counting from 1.' },
      requestId: { ...TEXT, description: "For a 500: the id in the server's log." },
      errors: {
        type: 'object',
        description: 'Messages by field.',
        additionalProperties: arrayOf(TEXT),
      },
    },
    ['type', 'title', 'status', 'errorCode'],
  ),
  File: objectOf({ id: TEXT, fileName: TEXT, mimeType: TEXT, bytes: INTEGER }),
  FileInput: {
    anyOf: [
      { title: 'New content', ...objectOf({ fileName: TEXT, content: BASE64 }) },
      { title: 'The file that the row has', ...objectOf({ id: TEXT }) },
    ],
  },
  Count: { description: 'The answer to `count=true`.', ...objectOf({ count: INTEGER }) },
  Selection: {
    description: 'The answer to `select`. Its rows have only what was selected.',
    ...pageOf({ type: 'object' }),
  },
  Query: {
    ...objectOf(
      {
        filters: {
          type: 'object',
          description: 'Rules by field.',
          additionalProperties: arrayOf(FILTER_RULE),
        },
        first: { ...INTEGER, minimum: 0, description: 'How many rows to skip.' },
        rows: { ...INTEGER, description: 'How many rows to give.' },
        multiSortMeta: arrayOf(objectOf({ field: TEXT, order: { enum: [1, -1] } })),
        additionalFilterIdInt: { type: ['integer', 'null'], description: "A parent's key." },
        additionalFilterIdLong: {
          type: ['integer', 'string', 'null'],
          description: "A parent's key.",
        },
      },
      [],
    ),
    examples: [{ filters: {}, first: 0, rows: 20 }],
  },
} satisfies Record<string, Schema>

export const common = (components: Components, name: keyof typeof COMMON): Schema =>
  components.refer(COMMON, `Dotwire.${name}`, () => COMMON[name])

export const jsonContent = (schema: Schema) => ({ 'application/json': { schema } })

export const problemContent = (components: Components) => ({
  'application/problem+json': { schema: common(components, 'Problem') },
})
