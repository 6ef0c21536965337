import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import oniguruma from 'vscode-oniguruma'
import textmate from 'vscode-textmate'
import { CHECKOUT } from '../support/app.js'

/** The editor has the real one. This shows what is handed to it, and for how long. */
const HTML = {
  scopeName: 'text.html.basic',
  patterns: [
    { name: 'html', begin: '<(script|style)', end: '</\\1>' },
    { name: 'html', begin: '<!\\[CDATA\\[', end: ']]>' },
    { name: 'html', begin: '<[!?]', end: '>' },
  ],
  repository: { entities: { name: 'html', match: '&\\w+;' } },
}

const wasm = createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')
const dothtml = readFileSync(join(CHECKOUT, 'editors/vscode/dothtml.tmLanguage.json'), 'utf8')

const grammar = await new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync(wasm)).then(() => oniguruma),
  loadGrammar: async (scope) => (scope === HTML.scopeName ? HTML : JSON.parse(dothtml)),
}).loadGrammar('text.html.dothtml')

/** Each run of text whose scopes include `scope` or a kind of it. */
export function textsIn(source, scope) {
  const isWanted = (name) => `${name}.`.startsWith(`${scope}.`)
  const runs = ['']
  let state = textmate.INITIAL
  for (const line of source.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state)
    for (const { startIndex, endIndex, scopes } of tokens) {
      runs.push(scopes.some(isWanted) ? runs.pop() + line.slice(startIndex, endIndex) : '')
    }
    state = ruleStack
    runs.push(state.contentNameScopesList.getScopeNames().some(isWanted) ? `${runs.pop()}\n` : '')
  }
  return runs.filter(Boolean)
}
