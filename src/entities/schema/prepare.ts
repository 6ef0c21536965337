import { log } from '../../server/log.js'
import type { Model } from '../model/model.js'
import type { Whereabouts } from '../store/open.js'
import type { Store } from '../store/store.js'
import { ddlFor } from './ddl/choose.js'
import { Migrator } from './migration/migrator.js'
import { createReferenceTables } from './reference-tables.js'

/** Brings the database to the model's shape, or throws and leaves it as it was. Then it seeds it. */
export async function prepareDatabase(
  store: Store,
  model: Model,
  where: Whereabouts,
): Promise<void> {
  if (where.isDatabaseTemporary) await createReferenceTables(await ddlFor(store), model)
  const migrator = await Migrator.of(store, model, where.root)
  const { changes } = await migrator.migrate()
  if (changes.length > 0)
    log().info('Migrated the database: %s', changes.map(({ text }) => text).join(' '))
  await migrator.seed()
}
