import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkModel } from '../../../dist/entities/index.js'
import { CONFIG, folderWith } from './support.js'

const oneOf = fc.constantFrom
const some = (required, optional) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) })
const few = (item, maxLength = 3) => fc.array(item, { maxLength })
const named = (name, item) => few(fc.tuple(name, item)).map(Object.fromEntries)

// Few names, so that they meet and collide.
const entity = oneOf('Pet', 'Pen', 'Zoo.Pet', 'IdentityUser')
const member = oneOf('Id', 'PetId', 'PenId', 'Pet', 'Pets', 'Name', 'Version', 'IsDeleted', '')
const type = oneOf('string', 'int', 'Guid', 'Enum', 'file', 'Pet', 'List<Pen>', 'List<Enum>')
const flag = fc.boolean()

const propertyKeys = { isKey: flag, default: fc.jsonValue({ maxDepth: 1 }), serverOnly: flag }
const relationship = some(
  { relatedEntity: entity, type: oneOf('OneToOne', 'OneToMany', 'OneWay', 'ManyToMany') },
  { foreignKey: member.filter(Boolean), inverse: member.filter(Boolean), through: entity },
)
const entityKeys = {
  relationships: named(member, relationship),
  seedData: few(named(member, fc.jsonValue({ maxDepth: 1 }))),
  displayProperty: oneOf('Name', 'Pet.Name', 'Pets.Id', '.'),
  softDelete: flag,
  reference: flag,
}
const ninjadog = fc.record({
  config: fc.constant(CONFIG),
  entities: named(
    entity,
    some({ properties: named(member, some({ type }, propertyKeys)) }, entityKeys),
  ),
})
const property = some(
  { name: member.filter(Boolean) },
  { ...propertyKeys, type, foreignKey: fc.record({ entityName: entity }) },
)
const modelJson = fc.record({
  entities: few(
    some({ name: entity, properties: few(property) }, { ...entityKeys, parent: entity }),
  ),
})

test.each([
  ['ninjadog.json', ninjadog],
  ['model.json', modelJson],
  ['any.json', fc.jsonValue()],
])('whatever %s holds, checking it ends, and each problem has a JSON path', (name, models) => {
  const file = join(folderWith({}), name)
  const check = (model) => {
    writeFileSync(file, JSON.stringify(model))
    expect(checkModel(file).problems.filter(({ path }) => !path)).toEqual([])
  }
  fc.assert(fc.property(models, check), { seed: 7, numRuns: 500 })
})
