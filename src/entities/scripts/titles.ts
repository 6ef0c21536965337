import type { EndpointDefinition, Interceptor } from '../model/definition.js'
import type { Entity } from '../model/model.js'
import { pascalCase } from '../model/names.js'

export const interceptorTitle = ({ name }: Entity, { stage, action }: Interceptor): string =>
  `The ${pascalCase(stage)} ${pascalCase(action)} interceptor of ${name}`

export const endpointTitle = ({ name }: EndpointDefinition): string => `The endpoint ${name}`
