/** A quoted name or text, a word, or a parenthesis. */
const TOKEN = /"[^"]*"|`[^`]*`|'[^']*'|\[[^\]]*\]|\w+|[()]/g

/**
 * A statement's verb and its first table outside any parentheses.
 *
 * @example
 * summaryOfSql('select (select count(*) from "lines") from "orders"') // 'SELECT orders'
 */
export function summaryOfSql(sql: string): string | undefined {
  let verb: string | undefined
  let depth = 0
  let isTableNext = false
  for (const [token] of sql.matchAll(TOKEN)) {
    verb ??= /^[a-z]+$/i.test(token) ? token.toUpperCase() : undefined
    if (isTableNext)
      return /^['(]/.test(token) ? verb : `${verb} ${token.replace(/^["`[]|["`\]]$/g, '')}`
    if (token === '(') depth++
    else if (token === ')') depth--
    else isTableNext = depth === 0 && /^(from|into|update)$/i.test(token)
  }
  return verb
}
