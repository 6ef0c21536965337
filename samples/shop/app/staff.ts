const on = (entity: string, ...rights: string[]) =>
  rights.map((right) => `TABLE_${entity}_${right}`)

const catalogue = ['Product', 'Tag', 'ProductTag']
const spreadsheets = ['ExportData', 'ImportData', 'ImportTemplate'].map(
  (action) => `ACTION_TABLE_${action}`,
)

/** The first start adds the role Administrator, and the user `admin`. */
export const roles = [
  {
    name: 'Sales',
    description: 'Looks after customers, and their own orders.',
    permissions: [
      ...spreadsheets,
      ...catalogue.flatMap((entity) => on(entity, 'READ_SYSTEM')),
      ...on('Customer', 'READ_SYSTEM', 'CREATE_SYSTEM', 'UPDATE_SYSTEM', 'EXPORT'),
      ...on('Order', 'READ_USER', 'CREATE_USER', 'UPDATE_USER', 'DELETE_USER', 'EXPORT', 'IMPORT'),
    ],
  },
  {
    name: 'Warehouse',
    description: 'Keeps the catalogue, and ships all orders.',
    permissions: [
      ...spreadsheets,
      ...catalogue.flatMap((entity) =>
        on(entity, 'READ_SYSTEM', 'CREATE_SYSTEM', 'UPDATE_SYSTEM', 'DELETE_SYSTEM'),
      ),
      ...on('Product', 'EXPORT', 'IMPORT'),
      ...on('Customer', 'READ_SYSTEM'),
      ...on('Order', 'READ_SYSTEM', 'UPDATE_SYSTEM'),
      ...on('OrderLine', 'READ_SYSTEM'),
    ],
  },
]

export const teams = [{ name: 'Sales desk', roles: ['Sales'] }]

/** They have no password, and so cannot sign in until an administrator gives them one. */
export const users = [
  {
    id: '00000000-0000-4000-8000-000000000001',
    userName: 'north',
    name: 'Sales, north',
    teams: ['Sales desk'],
  },
  {
    id: '00000000-0000-4000-8000-000000000002',
    userName: 'south',
    name: 'Sales, south',
    teams: ['Sales desk'],
  },
  { userName: 'warehouse', name: 'Warehouse', roles: ['Warehouse'] },
]
