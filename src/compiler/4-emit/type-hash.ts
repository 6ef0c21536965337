import { print } from '../code/code.js'
import type { Model } from '../state/model.js'
import { serverDialect } from './dialects.js'
import { shortHash } from './hash.js'
import type { Page } from './page.js'
import { TypeTable } from './type-table.js'

/** Changes exactly when what an open page sends or expects for this type would no longer fit. */
export function typeHash(model: Model | undefined, page: Page): string | undefined {
  if (!model) return undefined
  const types = new TypeTable('server')
  const root = types.codeOf(model)
  const dialect = {
    ...serverDialect(page),
    imported: ({ name }: { name: string }) => name,
    appValue: () => '',
  }
  return shortHash(
    print([root, types.declarations], dialect).replace(
      /, (builtInRules: \[.*?\]|labels: \{("(\\.|[^"\\])*"[:,]?)*\})/g,
      '',
    ),
  )
}
