import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeEach } from 'vitest'

export const SQL_SERVER_URL = 'mssql://sa:p%40ss@sql.invalid:1444/shop?trustServerCertificate=true'

/** Puts the fake driver into an app's folder, where it is found first, and gives its `server`. */
export function installFakeDriver(root) {
  const entry = join(root, 'node_modules/tedious/index.js')
  mkdirSync(join(entry, '..'), { recursive: true })
  cpSync(new URL('fake-tedious.cjs', import.meta.url), entry)
  return createRequire(import.meta.url)(entry).server
}

/** A folder with the fake driver. Each test starts with no statements and no answers. */
export function useFakeSqlServer() {
  const root = mkdtempSync(join(tmpdir(), 'dotwire-test-'))
  const server = installFakeDriver(root)
  beforeEach(() => void Object.assign(server, { statements: [], answer: () => [] }))
  afterAll(() => rmSync(root, { recursive: true }))
  return { server, where: { root, isDev: false, databaseUrl: SQL_SERVER_URL } }
}
