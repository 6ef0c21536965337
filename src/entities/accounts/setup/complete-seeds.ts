/** Seeds come past the hooks, and without their links. Such a row is known by its `normalizedName`. */
import { didYouMean } from '../../../common/suggest.js'
import type { Entity, Links, Row } from '../../model/model.js'
import { seedableLinks } from '../../model/seedable.js'
import { insertLinks } from '../../store/modify.js'
import { is, normalized, type Directory, type Named } from '../directory.js'
import { hashPassword } from '../passwords.js'
import { isPermissionName } from '../rules.js'

export async function completeSeeds(directory: Directory): Promise<void> {
  const { permissions, roles, teams, users } = directory
  for (const entity of [permissions, roles, teams, users]) {
    const field = directory.nameFieldOf(entity)
    for (const row of await directory.select(entity, is(entity, 'normalizedName', null))) {
      const name = row[field] as string
      const seed = entity.seed.find((values) => values[field] === name) ?? {}
      const fault = await complete(directory, entity, row.id, name, seed)
      if (fault) throw new Error(`The seed of ${entity.name} "${name}" is refused: ${fault}`)
    }
  }
}

/** Gives what is wrong with it, if anything. */
async function complete(directory: Directory, entity: Entity, id: string, name: string, seed: Row) {
  if (await directory.named(entity, name)) return 'another row has that name, in other letter case.'
  if (entity === directory.permissions && !isPermissionName(name))
    return 'a permission has no spaces or commas, and does not start with TABLE_.'

  const { password, permissions } = seed as { password?: string; permissions?: string[] }
  const known = permissions ? await directory.permissionNames() : []
  const unknown = permissions?.find((it) => !known.includes(it))
  if (unknown !== undefined)
    return `there is no permission ${unknown}. ${didYouMean(unknown, known, 'Declare it.')}`

  for (const links of seedableLinks(entity)) {
    const fault = await link(directory, links, id, (seed[links.name] as string[] | null) ?? [])
    if (fault) return fault
  }
  await directory.update(entity, id, {
    normalizedName: normalized(name),
    // The row is from an earlier start if a misspelt name has stopped that one.
    ...(permissions && { permissions }),
    ...(password && { passwordHash: await hashPassword(password) }),
  })
  return undefined
}

async function link(directory: Directory, links: Links, id: string, names: readonly string[]) {
  if (names.length === 0) return undefined
  const targets = await directory.select(links.target)
  const isCalled = (name: string) => (it: Named) =>
    it.id === name || normalized(it.name) === normalized(name)
  const missing = names.find((name) => !targets.some(isCalled(name)))
  if (missing !== undefined) return `there is no ${links.target.name} "${missing}".`

  const present = await directory.idsLinkedTo(links, id)
  const ids = new Set(names.map((name) => targets.find(isCalled(name))!.id))
  const added = [...ids].filter((it) => !present.includes(it))
  await insertLinks(directory.store, links, id, added)
  return undefined
}
