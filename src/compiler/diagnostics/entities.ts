import { error } from './diagnostic.js'

export const entityNotConstructible = error('entity_not_constructible', (name: string) => ({
  message: `Rows of ${name} are made with \`new ${name}()\`, which its class does not allow.`,
  hint: 'Give its members initializers instead of constructor parameters. An abstract base class needs no @Entity.',
}))

export const notAnEntity = error('not_an_entity', (repository: string, type: string) => ({
  message: `\`${repository}\` cannot be injected, since ${type} is no entity.`,
  hint: "Name a class that has @Entity, or one from '#rows'.",
}))

export const declarationsFailed = error('entities_failed', (text: string) => ({
  message: `Loading the entities failed: ${text}`,
  hint: "The modules of entity classes and the config's `entities` run when the app is built.",
}))
