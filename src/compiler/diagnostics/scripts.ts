import { error } from './diagnostic.js'
import { didYouMean } from './suggest.js'

export const unknownResource = error(
  'resource_unknown',
  (name: string, known: readonly string[]) => ({
    message: `No resource is named \`${name}\`.`,
    hint: didYouMean(name, known, 'Add it to `resources` in dotwire.config.ts.'),
  }),
)

export const resourceCycle = error('resource_cycle', (names: readonly string[]) => ({
  message: `These resources depend on each other: ${names.join(' -> ')}.`,
  hint: 'Remove one of the dependencies.',
}))

export const missingScriptFile = error('file_missing', (path: string, from: string) => ({
  message: `There is no file \`${path}\`.`,
  hint: `Give its path from ${from}.`,
}))

export const invalidResource = error(
  'resource_invalid',
  (name: string, problem: string, hint: string) => ({
    message: `The resource \`${name}\` ${problem}.`,
    hint,
  }),
)
