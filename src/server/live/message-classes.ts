import { IncomingMessage, ServerResponse, type Server } from 'node:http'

export interface MessageClasses {
  readonly IncomingMessage: typeof IncomingMessage
  readonly ServerResponse: typeof ServerResponse
}

/** Node does not tell which classes a server was given for its requests and responses. */
export const messageClasses = new WeakMap<Server, MessageClasses>()

export const messageClassesOf = (server: Server): MessageClasses =>
  messageClasses.get(server) ?? { IncomingMessage, ServerResponse }
