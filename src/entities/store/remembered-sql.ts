import { sql } from 'kysely'
import { LRUCache } from 'lru-cache'
import { remembered } from '../../common/remembered.js'
import type { Entity } from '../model/model.js'
import type { Sql } from './dialect.js'
import type { Store } from './store.js'

/** Users choose the fields and the order, so there is no end of forms. */
const MOST_FORMS = 100

const known = new WeakMap<Entity, LRUCache<string, Sql>>()

/**
 * Building and compiling a statement's tree costs more than an indexed query does. So a part that
 * holds no value is kept as text. `form` has to name all that the part depends on.
 */
export function rememberedSql(store: Store, entity: Entity, form: string, write: () => Sql): Sql {
  const forms = remembered(known, entity, () => new LRUCache({ max: MOST_FORMS }))
  const key = `${store.dialect.name} ${form}`
  const found = forms.get(key)
  if (found) return found

  const part = write()
  const { sql: text, parameters } = part.compile(store.db)
  if (parameters.length === 0) forms.set(key, sql.raw(text))
  return part
}
