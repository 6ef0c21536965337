import { error, warning } from './diagnostic.js'

/** By the start of TypeScript's own message. */
const TYPESCRIPT_HINTS: readonly [RegExp, string][] = [
  [/ is (private|protected) /, 'A view can use public members only.'],
  [/^Expected .* arguments/, "Pass the arguments that the method's signature lists."],
  [
    /possibly '(null|undefined)'|'(null|undefined)' is not assignable/,
    'Test for null first, give a fallback with `??`, or assert with `!`.',
  ],
  [/has no overlap|have no overlap/, 'Compare with a value that the type can have.'],
  [/^Cannot find module/, 'Correct the path, or install the package.'],
  [/is not assignable to/, 'Convert the value, or change one of the two types.'],
]

/** TypeScript refuses a binding or the app's code. The message is its own, with its number. */
export const typeError = error('type_error', (text: string, code: number) => ({
  message: `${text} (TS${code})`,
  hint:
    TYPESCRIPT_HINTS.find(([pattern]) => pattern.test(text))?.[1] ??
    'Change the code so that TypeScript accepts it.',
}))

/** TypeScript cannot read `tsconfig.json`. */
export const invalidTsConfig = error('tsconfig_invalid', (text: string) => ({
  message: text,
  hint: "Correct tsconfig.json, or delete it to get Dotwire's strict defaults.",
}))

export const constructorCycle = error('constructor_cycle', (names: readonly string[]) => ({
  message: `These constructors need each other: ${names.join(' -> ')}.`,
  hint: 'Move what they share into a class of its own, or pass one to a method of the other.',
}))

export const stateNotSendable = error(
  'state_not_sendable',
  (subject: string, type: string, reason: string, isMember: boolean) => ({
    message: `${subject} cannot travel between server and browser: \`${type}\` ${reason}.`,
    hint: isMember
      ? 'Give it a state type, or keep it on the server with `private` or @Bind(Direction.None).'
      : 'Use plain data: scalars, collections, and classes or interfaces made of those.',
  }),
)

export const protectedOneWay = error('protect_needs_both_directions', (member: string) => ({
  message: `${member} is protected, so it has to travel both ways.`,
  hint: 'Remove its @Bind or its @Protect; a getter cannot be protected.',
}))

export const unreadableDecorator = error('decorator_not_constant', (member: string) => ({
  message: `The @Bind or @Protect on ${member} has an argument that is only known at run time.`,
  hint: 'Name the mode directly, as in @Bind(Direction.None).',
}))

export const protectedInCall = error('protected_in_static_command', (member: string) => ({
  message: `${member} is protected, and a static command's arguments and result carry no proof.`,
  hint: 'Use a command, or pass only the plain members that the method needs.',
}))

/** The bundler cannot read a module, or find one that it imports. */
export const bundleFailed = error('bundle_failed', (text: string) => ({
  message: text,
  hint: 'Correct the import or the syntax at this place.',
}))

/** `dotwire.config.ts` throws, or has an option or a route that cannot be used. */
export const invalidConfig = error('config_invalid', (text: string) => ({
  message: text,
  hint: 'Correct dotwire.config.ts. The options that views depend on run when the app is built.',
}))

export const capitalisedHook = warning('hook_capitalised', (member: string, hook: string) => ({
  message: `${member} is no hook, so nothing runs it.`,
  hint: `Name it \`${hook}\`.`,
}))
