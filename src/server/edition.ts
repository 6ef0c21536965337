import { createHash } from 'node:crypto'
import type { Edition } from '../common/protocol.js'
import type { Page } from './page.js'

export const editionOf = ({ compiled, files }: Page, shown: Iterable<number>): Edition => ({
  view: compiled.viewHash,
  build: files.scripts[0]!.entries[0]!,
  fragments: [...shown],
})

/** Not signed, so it outlasts a change of secret. The browser's random id in it makes it unreadable. */
export const digestOf = (owner: string): string =>
  createHash('sha256').update(owner).digest('base64url').slice(0, 22)
