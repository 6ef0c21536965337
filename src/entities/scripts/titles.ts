import type { EndpointDefinition, Interceptor } from '../model/definition.js'
import type { Entity } from '../model/model.js'

export const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1)

export const interceptorTitle = ({ name }: Entity, { stage, action }: Interceptor): string =>
  `The ${capitalised(stage)} ${capitalised(action)} interceptor of ${name}`

export const endpointTitle = ({ name }: EndpointDefinition): string => `The endpoint ${name}`
