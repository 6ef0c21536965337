// The addresses that Dotwire answers at, from its route tables, its views and its OpenAPI document.
import { developerRights } from '../../dist/entities/describe/developer-rights.js'
import { openApiDocument } from '../../dist/entities/describe/openapi/document.js'
import { DESCRIBING_ROUTES } from '../../dist/entities/describe/routes.js'
import { defineEntities } from '../../dist/entities/index.js'
import { resolveModel } from '../../dist/entities/model/resolve.js'
import { API_ROUTES, ROOT_ROUTES } from '../../dist/entities/rest/routes.js'
import { DIST, matchesIn } from '../reference/dist.js'
import { sorted } from '../reference/sorted.js'
import { section } from './section.js'

const VIEWS = `${DIST}../views/`

/** A path that the code compares a request's with, or keeps in a constant to do so. */
const FIXED_PATH = /(?:\bpath === |\bpath\.startsWith\(|\bconst \w*PATH = )'(\/[^']*)'/g

const tableLines = (base, routes) =>
  sorted(
    routes.map(({ method, pattern, operation }) => `${base}${pattern} ${method}: ${operation}`),
  )

/** Its `Thing` has every feature that adds a route or a parameter. */
const { layers } = defineEntities((model) => {
  model
    .entity('Thing', { softDelete: true, exportable: true, importable: true })
    .addField('id', { type: 'int', key: true })
    .addField('version', { type: 'int' })
    .addField('file', { type: 'file' })
  model
    .entity('Child')
    .addField('id', { type: 'int', key: true })
    .addField('thingId', { type: 'int', references: 'Thing' })
})

function describedLines(model) {
  const others = model.entities.filter(({ name }) => name !== 'Thing')
  const { paths } = openApiDocument(model, developerRights(), '', String, true)
  return sorted(
    Object.entries(paths)
      .filter(([path]) => !others.some(({ segment }) => path.startsWith(`/api/${segment}`)))
      .flatMap(([path, operations]) =>
        Object.entries(operations).flatMap(([method, { parameters = [], responses }]) =>
          [
            `answers ${Object.keys(responses).join(' ')}`,
            ...parameters.filter((it) => it.in !== 'path').map((it) => `takes ${it.in} ${it.name}`),
          ].map((fact) => `${path} ${method.toUpperCase()} ${fact}`),
        ),
      ),
  )
}

export function routesReport() {
  const { model, problems } = resolveModel(layers, () => undefined)
  if (!model) throw new Error(problems.map(({ message }) => message).join('\n'))
  const builtIn = model.entities.filter(({ isBuiltIn }) => isBuiltIn)
  return [
    section('Fixed paths', matchesIn(FIXED_PATH)),
    section(
      'Pages',
      matchesIn(/^@route (.+)/gm, VIEWS, '.dothtml').map((route) => `/${route}`),
    ),
    section(
      'What describes the API',
      sorted(DESCRIBING_ROUTES.keys()).map((path) => `/api/${path}`),
    ),
    section(
      "An entity's routes, and the operation that each needs",
      tableLines('/api/{entity}', API_ROUTES),
    ),
    section('Built-in entities', sorted(builtIn.map(({ segment }) => `/api/${segment}`))),
    section("An entity's further routes in a ninjadog.json", tableLines('/{entity}', ROOT_ROUTES)),
    section(
      'Parameters and statuses, as OpenAPI has them for an entity Thing',
      describedLines(model),
    ),
  ]
}
