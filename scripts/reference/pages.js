import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { commandLineReference } from './command-line.js'
import { configurationReference } from './configuration.js'
import { controlReference } from './controls.js'
import { diagnosticReference } from './diagnostics.js'

/** The pages of the manual that come from the code. Each generator gives its page's blocks. */
export const REFERENCES = {
  'docs/command-line.md': commandLineReference,
  'docs/configuration.md': configurationReference,
  'docs/controls.md': controlReference,
  'docs/diagnostics.md': diagnosticReference,
}

export const pathOf = (page) => fileURLToPath(new URL(`../../${page}`, import.meta.url))

export async function textOf(page) {
  const filepath = pathOf(page)
  const blocks = await REFERENCES[page]()
  return format(blocks.join('\n\n'), { ...(await resolveConfig(filepath)), filepath })
}
