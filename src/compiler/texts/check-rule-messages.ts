import * as classValidator from 'class-validator'
import { DOTNET_RULES } from '../../common/texts/dotnet-rules.js'
import { MESSAGES_FILE } from '../../common/texts/own-texts.js'
import type { App } from '../app/app.js'
import { invalidRulePlaceholder, unknownRule } from '../diagnostics/texts.js'
import type { ResourceFile } from './resource-files.js'

/** What class-validator exports with a capital, though it has no message. */
const NO_RULE = /^(Validat|Metadata|Allow$|IsOptional$)/

const BUILT_IN = [
  ...Object.keys(classValidator).filter((name) => /^[A-Z][a-z]/.test(name) && !NO_RULE.test(name)),
  'Compare',
  'NotBefore',
  ...DOTNET_RULES.map(({ name }) => name),
]

/** A translation needs no neutral file here, since every rule has an English message of its own. */
export function checkRuleMessages(file: ResourceFile, app: App): void {
  const sources = app.files.map((fileName) => app.program.textOf(fileName))
  const rules = [...sources.flatMap(constraintNamesIn), ...BUILT_IN]
  for (const [key, { text, span, keySpan }] of file.entries ?? []) {
    if (rules.some((name) => name.toLowerCase() === key.toLowerCase())) {
      if (/[{}]/.test(text.replace(/\{\{|\}\}|\{\d+\}/g, '')))
        file.report(span, invalidRulePlaceholder(key))
    } else if (!sources.some((source) => source.includes(`${MESSAGES_FILE}.${key}`))) {
      file.report(keySpan, unknownRule(key, rules))
    }
  }
}

/** The app's code is not run, so this takes whatever could name a constraint in a file that has one. */
function constraintNamesIn(source: string): string[] {
  if (!/\b(ValidatorConstraint|registerDecorator|ValidateBy)\s*\(/.test(source)) return []
  return source.match(/(?<=\bclass\s+)\w+|(?<=(\bname:|\bconst \w+ =)\s*['"`])[\w-]+/g) ?? []
}
