import type { EndpointDefinition } from '../../model/definition.js'
import type { Model } from '../../model/model.js'
import { loose } from '../../model/names.js'
import { error, type ModelProblem } from '../../model/problems.js'
import { RESERVED_SEGMENTS } from '../../model/uniqueness.js'
import { endpointTitle } from '../titles.js'
import { segmentsOf, type Segment } from './route-pattern.js'

const OWN_AT_ROOT = ['health', 'ready', '_dotwire']
const OWN_IN_API = [...RESERVED_SEGMENTS, 'openapi.json']

const badRoute = error('route_invalid', (title: string, route: string) => [
  `${title} has the route ${route}, which cannot be read.`,
  'Write segments that are plain text or one {parameter} each, and name no parameter twice.',
])

const routeTaken = error('route_taken', (title: string, route: string, owner: string) => [
  `${title} has the route ${route}, which collides with the routes of ${owner}.`,
  'Move it, for example under /api/custom/.',
])

export function routeProblem(endpoint: EndpointDefinition, model: Model): ModelProblem | undefined {
  const { route } = endpoint
  const segments = segmentsOf(route)
  const isSound = ({ text, parameter }: Segment, index: number) =>
    parameter
      ? segments.findIndex((it) => it.parameter === parameter) === index
      : /^[^{}?#*\s]+$/.test(text)
  if (!segments.every(isSound)) return badRoute(endpointTitle(endpoint), route)
  const owner = ownerOf(segments, model)
  return owner === undefined ? undefined : routeTaken(endpointTitle(endpoint), route, owner)
}

/** An entity has all the addresses under its own. */
function ownerOf([first, second]: readonly Segment[], { entities }: Model): string | undefined {
  const isInApi = first!.text.toLowerCase() === 'api'
  const segment = isInApi ? second : first
  if (!segment) return undefined
  const name = loose(segment.text)
  if (segment.parameter || (isInApi ? OWN_IN_API : OWN_AT_ROOT).some((it) => loose(it) === name))
    return 'Dotwire'
  return entities.find((it) => (isInApi || it.hasRootRoutes) && loose(it.segment) === name)?.name
}
