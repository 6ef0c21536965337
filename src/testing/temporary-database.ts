import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { OpenExtension } from '../server/extension.js'

/** Gives an app's entities an empty database, which goes when the app closes. */
export const withTemporaryDatabase =
  (open: OpenExtension): OpenExtension =>
  async (options, hosting) => {
    const folder = await mkdtemp(join(tmpdir(), 'dotwire-database-'))
    const remove = () => rm(folder, { recursive: true, force: true })
    try {
      const databaseUrl = `sqlite:${join(folder, 'app.sqlite')}`
      const where = { ...hosting, databaseUrl, isDatabaseTemporary: true }
      const extension = await open(options, where)
      const close = extension.close.bind(extension)
      return Object.assign(extension, { close: () => close().finally(remove) })
    } catch (error) {
      await remove()
      throw error
    }
  }
