import type { Hover, Location, MarkupContent } from 'vscode-languageserver'
import type { Description } from './examine/referent.js'
import type { Question } from './question.js'

function asMarkdown({ signature, notes }: Description): MarkupContent {
  const code = `\`\`\`${/^[<@]/.test(signature) ? 'dothtml' : 'typescript'}\n${signature}\n\`\`\``
  return { kind: 'markdown', value: notes ? `${code}\n\n${notes}` : code }
}

export function hover(question: Question): Hover | undefined {
  const mention = question.findMention()
  if (!mention) return undefined
  const { range } = question.files.locationOf(mention)
  return { contents: asMarkdown(mention.referent.describe()), range }
}

export const definition = (question: Question): Location[] =>
  question.files.locationsOf(question.findMention()?.referent.declarations?.() ?? [])
