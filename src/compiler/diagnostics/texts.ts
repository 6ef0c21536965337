import { error, warning } from './diagnostic.js'
import { didYouMean } from '../../common/suggest.js'

export const invalidJson = error('json_invalid', (expected: string, found: string) => ({
  message: `This is not valid JSON: expected ${expected}, but found ${found}.`,
  hint: 'Write { "Title": "Orders" }: double quotes, no comments, and no comma after the last text.',
}))

export const notAText = error('not_a_text', (key: string) => ({
  message: `\`${key}\` is neither a text nor a section of texts.`,
  hint: 'Put the value in double quotes.',
}))

export const duplicateTextKey = error('text_key_repeated', (key: string) => ({
  message: `\`${key}\` is defined twice.`,
  hint: 'Remove or rename one of the two.',
}))

export const invalidResourceName = error('resource_name_invalid', (name: string) => ({
  message: `A binding cannot name a resource file called \`${name}\`.`,
  hint: 'Use letters and digits, as in Texts.json, and Texts.cs.json for a translation.',
}))

export const unknownTextKey = error(
  'text_key_unknown',
  (file: string, key: string, known: readonly string[]) => ({
    message: `resources/${file}.json has no text \`${key}\`.`,
    hint: didYouMean(key, known, `Add "${key}" to that file, which has to have every key.`),
  }),
)

export const unknownOwnText = error('own_text_unknown', (key: string, known: string[]) => ({
  message: `Dotwire has no text \`${key}\`.`,
  hint: didYouMean(key, known, 'docs/languages.md lists the keys of this file.'),
}))

export const unknownRule = warning('rule_unknown', (key: string, known: readonly string[]) => ({
  message: `No rule is called \`${key}\`, so no rule will show this message.`,
  hint: didYouMean(
    key,
    known,
    'Use the name of a decorator, such as IsNotEmpty, or of a constraint.',
  ),
}))

export const invalidRulePlaceholder = warning('rule_placeholder_invalid', (key: string) => ({
  message: `The message \`${key}\` has a brace that will be shown as it stands.`,
  hint: "Write {0} for the member's name and {1} for the first constraint, with no format. Write a brace itself as {{ or }}.",
}))

export const providerFailed = error('metadata_provider_failed', (type: string, reason: string) => ({
  message: `A metadata provider failed on a member of \`${type}\`: ${reason}`,
  hint: "Each function in the config's `autoUI.metadata` is asked about every member of the state.",
}))

export const missingNeutralFile = error(
  'neutral_file_missing',
  (file: string, known: readonly string[]) => ({
    message: `This translates resources/${file}.json, which does not exist.`,
    hint: didYouMean(file, known, `Create ${file}.json with the texts of the default language.`),
  }),
)

export const unknownCulture = error('culture_unknown', (name: string, known: string[]) => ({
  message: `\`${name}\` is not a culture.`,
  hint: didYouMean(name, known, 'Use a BCP 47 name, such as `cs` or `cs-CZ`.'),
}))

export const unlistedCulture = error('culture_unlisted', (name: string, known: string[]) => ({
  message: `None of the app's cultures uses a translation into \`${name}\`.`,
  hint: didYouMean(name, known, `Add '${name}' to \`cultures\` in dotwire.config.ts.`),
}))

export const placeholderMismatch = error(
  'placeholder_mismatch',
  (key: string, found: string, wanted: string) => ({
    message: `This translation of \`${key}\` has ${found}, but the original has ${wanted}.`,
    hint: 'Use the same placeholders, in any order. Write a brace itself as {{ or }}.',
  }),
)
