import { readFileSync } from 'node:fs'
import type { Model } from '../../model/model.js'
import { rightsOf } from '../../service/rights.js'
import { quote } from '../code.js'
import { testFileFor, type TestFile } from './test-file.js'

export const template = (name: 'api-client.mjs' | 'api-setup.mjs'): string =>
  readFileSync(new URL(`./templates/${name}`, import.meta.url), 'utf8')

/** `app` is the URL of the app's folder from the tests', and `testing` is how they import `dotwire/testing`. */
export const clientFile = (app: string, testing: string): string =>
  template('api-client.mjs')
    .replace(quote('../../'), () => quote(app))
    .replace(quote('dotwire/testing'), () => quote(testing))

/** By file name. Tests sign in, as a user without roles, only for entities that ask for it. */
export function testFiles({ entities }: Model): Map<string, TestFile> {
  const user = { id: 'test-user', roles: [] }
  return new Map(
    entities
      .filter(({ isBuiltIn }) => !isBuiltIn)
      .map((entity) => [`${entity.segment}.test.mjs`, testFileFor(entity, rightsOf(user))]),
  )
}
