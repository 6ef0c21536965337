import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { controlReference } from './controls.js'

/** The pages of the manual that come from the code. Each generator gives its page's blocks. */
export const REFERENCES = {
  'docs/controls.md': controlReference,
}

export const pathOf = (page) => fileURLToPath(new URL(`../../${page}`, import.meta.url))

export async function textOf(page) {
  const filepath = pathOf(page)
  const blocks = await REFERENCES[page]()
  return format(blocks.join('\n\n'), { ...(await resolveConfig(filepath)), filepath })
}
