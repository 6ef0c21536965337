export const writtenFrom = (source) =>
  `<!-- Written by \`npm run docs\` from ${source}. Change the definitions, not this file. -->`

/** Nothing, if there are no rows. */
export function markdownTable(titles, rows) {
  if (rows.length === 0) return ''
  const cell = (text) => String(text ?? '').replaceAll('|', '\\|')
  return [titles, titles.map(() => '-'), ...rows]
    .map((cells) => `| ${cells.map(cell).join(' | ')} |`)
    .join('\n')
}

/** The text of a doc comment, up to its first tag. */
export const oneLine = (comment) =>
  comment
    .replace(/^\/\*|\*\/$/g, '')
    .replace(/^\s*\* ?/gm, '')
    .split(/^@\w+/m)[0]
    .replace(/\s+/g, ' ')
    .trim()
