import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { expectPassing, generate } from '../entities/support/generated-tests.js'
import { App } from '../support/app.js'
import { SHARED } from './shared.js'

const MODELS = [
  'todo-app',
  'todo-app-2024',
  'restaurant-booking',
  'from-docs/bookstore.json',
  'from-docs/three-entities.json',
  'from-docs/product-cors.json',
  'from-docs/person.json',
]

test.each(MODELS)('the tests generated for %s pass', { timeout: 240_000 }, async (name) => {
  const path = join(SHARED, 'models/ninjadog', name)
  const app = new App(name.endsWith('.json') ? { 'ninjadog.json': readFileSync(path) } : path)
  onTestFinished(() => app.remove())
  await generate('tests', app.root)
  const { passed, skipped } = await expectPassing(join(app.root, 'test/api'))
  expect(passed).toContain('creates a row')
  expect(skipped).toEqual([])
})
