import { readFileSync } from 'node:fs'
import type { Model } from '../../model/model.js'
import { quote } from '../code.js'
import { testFileFor, type TestFile } from './test-file.js'
import { testRights } from './test-rights.js'

export const template = (name: 'api-client.mjs' | 'api-setup.mjs'): string =>
  readFileSync(new URL(`./templates/${name}`, import.meta.url), 'utf8')

/** `app` is the URL of the app's folder from the tests', and `testing` is how they import `dotwire/testing`. */
export const clientFile = (app: string, testing: string): string =>
  template('api-client.mjs')
    .replace(quote('../../'), () => quote(app))
    .replace(quote('dotwire/testing'), () => quote(testing))

/** By file name. An entity that has nothing to test gets none. */
export function testFiles(model: Model): Map<string, TestFile> {
  const rights = testRights(model)
  return new Map(
    model.entities
      .filter(({ isBuiltIn }) => !isBuiltIn)
      .map((entity) => [`${entity.segment}.test.mjs`, testFileFor(entity, rights)] as const)
      .filter(([, { testCount }]) => testCount > 0),
  )
}
