import type { EndpointDefinition } from '../../model/definition.js'
import { segmentsOf } from '../../scripts/endpoints/route-pattern.js'
import { jsonContent, problemContent, TEXT } from './common-schemas.js'
import type { Components } from './components.js'

export const ENDPOINTS_TAG = 'Custom endpoints'

/** What a script takes and gives cannot be known, so any JSON is admitted. */
export function operationFor(endpoint: EndpointDefinition, components: Components) {
  const { name, route, method, description } = endpoint
  const content = jsonContent({})
  return {
    tags: [ENDPOINTS_TAG],
    operationId: name,
    summary: description ?? name,
    parameters: segmentsOf(route).flatMap(({ parameter }) =>
      parameter ? { name: parameter, in: 'path', required: true, schema: TEXT } : [],
    ),
    requestBody: method === 'GET' || method === 'DELETE' ? undefined : { content },
    responses: {
      '2XX': { description: 'Done.', content },
      default: {
        description: 'Any failure.',
        content: problemContent(components),
      },
    },
  }
}
