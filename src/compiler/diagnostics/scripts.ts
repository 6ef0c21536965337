import { error } from './diagnostic.js'
import { didYouMean } from '../../common/suggest.js'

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

/** The options of one of the config's `resources` cannot be used. */
export const invalidResource = error(
  'resource_invalid',
  (name: string, problem: string, hint: string) => ({
    message: `The resource \`${name}\` ${problem}.`,
    hint,
  }),
)

export const notAModule = error('js_not_a_module', (name: string) => ({
  message: `\`${name}\` is no script module, so @js cannot import it.`,
  hint: 'Name a resource whose kind is module, or a .ts or .js file. <dot:RequiredResource> links the others.',
}))

export const browserOnly = error('browser_only', (subject: string) => ({
  message: `${subject} exists only in the browser.`,
  hint: 'Use it in a {staticCommand: ...} or a {value: ...} binding.',
}))

export const browserOnlyData = error('context_browser_only', () => ({
  message:
    'The data context here comes from a script or a REST client, and the server never has it.',
  hint: 'Use a {staticCommand: ...}, and pass a server method what it needs.',
}))

export const invokedAsync = error('js_function_async', (name: string) => ({
  message: `\`${name}\` returns a promise, which _js.Invoke does not wait for.`,
  hint: `In a static command, write _js.InvokeAsync("${name}").`,
}))

export const invalidRestClient = error('rest_client_invalid', (name: string) => ({
  message: `\`${name}\` cannot be the name of a REST client.`,
  hint: 'Use an identifier that bindings do not have already, such as _shop.',
}))
