import type { Edition } from '../common/protocol.js'
import type { Page } from './page.js'

export const editionOf = ({ compiled, files }: Page, shown: Iterable<number>): Edition => ({
  view: compiled.viewHash,
  build: files.scripts[0]!.entries[0]!,
  fragments: [...shown],
})
