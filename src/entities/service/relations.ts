/** Writes the lists that come with a row. What the caller cannot read in them stays as it is. */
import type { Fields } from '../../common/objects.js'
import type { Children, Key, Links, Row } from '../model/model.js'
import { Selection } from '../query/selection.js'
import { deleteLinks, insertLinks } from '../store/modify.js'
import { selectLinked } from '../store/select.js'
import type { Caller } from './caller.js'
import { removeRows } from './delete.js'
import { Faults } from './faults.js'
import type { Input, Manner } from './input.js'
import { keyIn, keyOf, keysOf } from './keys.js'
import { demandTargets, lockRows } from './stored-rows.js'
import { createRow, updateRow } from './write.js'

/** Whether anything has changed. */
export async function writeRelations(
  caller: Caller,
  row: Row,
  { links, children }: Input,
  { isEcho, loaded }: Manner,
  isNew: boolean,
): Promise<boolean> {
  const changes: boolean[] = []
  for (const [relation, keys] of links) {
    const owner = row[relation.owner.key.name] as Key
    changes.push(await setLinks(caller, relation, owner, keys, isNew))
  }
  for (const [relation, items] of children) {
    const owner = row[relation.owner.key.name] as Key
    const manner = {
      isEcho,
      loaded: loaded && (loaded.relations.get(relation) ?? new Selection(relation.target)),
    }
    changes.push(await setChildren(caller, relation, owner, items, manner))
  }
  return changes.includes(true)
}

async function setLinks(caller: Caller, links: Links, owner: Key, keys: Key[], isNew: boolean) {
  const { store, scope } = caller
  const { target, through } = links
  const linked = isNew
    ? []
    : await selectLinked(store, links, [owner], { fields: [target.key], scope })
  const current = new Set(linked.map(({ row }) => row[target.key.name] as Key))
  const wanted = new Set(keys)
  const added = keys.filter((key) => !current.has(key))
  const removed = [...current].filter((key) => !wanted.has(key))

  await demandTargets(caller, links, added)
  if (!through) {
    await deleteLinks(store, links, owner, removed)
    await insertLinks(store, links, owner, added)
  } else {
    await setJunctionRows(caller, through, owner, added, new Set(removed))
  }
  return added.length + removed.length > 0
}

/** Links that stay keep their payload. */
async function setJunctionRows(
  caller: Caller,
  { own, target }: NonNullable<Links['through']>,
  owner: Key,
  added: readonly Key[],
  removed: ReadonlySet<unknown>,
): Promise<void> {
  const junction = own.owner
  if (removed.size > 0) {
    caller.demand(junction, 'delete')
    const rows = await lockRows(caller, junction, own.foreignKey, [owner], caller.visible(junction))
    const leaving = rows.filter((row) => removed.has(row[target.foreignKey.name]))
    await removeRows(caller, junction, leaving)
  }
  for (const key of added) {
    const fixed = new Map([
      [own.foreignKey, owner],
      [target.foreignKey, key],
    ])
    await createRow(caller, junction, {}, { fixed })
  }
}

/** An item with the key of a present child updates that, any other is new, and the rest are deleted. */
async function setChildren(
  caller: Caller,
  relation: Children,
  owner: Key,
  items: readonly Fields[],
  manner: Manner,
): Promise<boolean> {
  const { target, reference, jsonName, isSingle } = relation
  const { foreignKey } = reference
  const present = await lockRows(caller, target, foreignKey, [owner], caller.visible(target))
  // The one child of a one-to-one needs no key to be known by.
  const only = isSingle ? keysOf(target, present)[0] : undefined
  const keys = items.map((item) => keyOf(target, keyIn(target, item)) ?? only)
  const [wanted, presentKeys] = [new Set(keys), keysOf(target, present)]
  const leaving = present.filter((_, index) => !wanted.has(presentKeys[index]))
  if (leaving.length > 0) {
    caller.demand(target, 'delete')
    await removeRows(caller, target, leaving)
  }

  const version = target.managed.version?.name ?? ''
  const versions = new Map(presentKeys.map((key, index) => [key, present[index]![version]]))
  const options = { ...manner, fixed: new Map([[foreignKey, owner]]) }
  const isOwnerName = (name: string) =>
    [foreignKey.name, reference.name].some((it) => it.toLowerCase() === name.toLowerCase())
  const faults = new Faults(caller)
  let hasChanged = leaving.length > 0
  for (const [index, item] of items.entries()) {
    const key = keys[index]!
    const values = Object.fromEntries(Object.entries(item).filter(([name]) => !isOwnerName(name)))
    // To keep a child takes no right to change it.
    const isKeyAlone = Object.keys(item).length === 1 && keyIn(target, item) != null
    if (isKeyAlone && versions.has(key)) continue
    const row = await faults.within(isSingle ? jsonName : `${jsonName}[${index}]`, () =>
      versions.has(key)
        ? updateRow(caller, target, key, values, options)
        : createRow(caller, target, values, options),
    )
    hasChanged ||= row?.[version] !== versions.get(key)
  }
  faults.throwAny()
  return hasChanged
}
