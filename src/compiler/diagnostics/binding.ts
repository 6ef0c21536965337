import { error } from './diagnostic.js'
import { didYouMean } from '../../common/suggest.js'

export const unknownMember = error(
  'member_unknown',
  (name: string, type: string, known: readonly string[]) => ({
    message: `\`${type}\` has no member \`${name}\`.`,
    hint: didYouMean(name, known, `Add \`${name}\` to it, or correct the name.`),
  }),
)

export const unknownBuiltInMember = error(
  'member_unknown',
  (name: string, type: string, known: readonly string[]) => ({
    message: `\`${type}\` has no member \`${name}\`.`,
    hint: didYouMean(name, known, "Use one of TypeScript's members, or compute it in a getter."),
  }),
)

export const memberOfOuterContext = error(
  'member_unknown',
  (name: string, type: string, variable: string) => ({
    message: `\`${type}\` has no member \`${name}\`.`,
    hint: `A bare name is looked up in the nearest data context only. Write ${variable}.${name}.`,
  }),
)

export const noSuchContext = error('context_unavailable', (name: string, needs: string) => ({
  message: `\`${name}\` does not exist here.`,
  hint: `It needs ${needs}.`,
}))

export const wrongType = error(
  'binding_type_mismatch',
  (property: string, expected: string, actual: string) => ({
    message: `${property} needs ${expected}, but this is \`${actual}\`.`,
    hint: `Bind an expression that gives ${expected}.`,
  }),
)

export const notWritable = error('binding_not_writable', (expression: string, reason: string) => ({
  message: `\`${expression}\` cannot be assigned in the browser: ${reason}.`,
  hint: /\.ToString\([^)]+\)$/.test(expression)
    ? 'Bind the member itself, and give the format in FormatString.'
    : 'Bind a plain public property of the viewmodel.',
}))

export const notAField = error('binding_not_a_field', (property: string) => ({
  message: `${property} needs a member of the state, not a computed value.`,
  hint: `Name the member, as in ${property}="{value: email}".`,
}))

export const serverOnly = error('binding_needs_server', (what: string) => ({
  message: `${what} exists only on the server, and this binding runs in the browser.`,
  hint: 'Use a resource binding or a command, or bind a getter that computes the value.',
}))

export const notSent = error('member_not_sent', (name: string, reason: string) => ({
  message: `\`${name}\` never reaches the browser: ${reason}.`,
  hint: 'Use a resource binding, or bind a member that is sent.',
}))

export const getterNotSent = error('getter_not_sent', (name: string) => ({
  message: `The getter \`${name}\` is sent to the browser only if a value binding names it.`,
  hint: 'Use a command, or make it a plain property.',
}))

export const browserOnlyScope = error('resource_in_browser_list', () => ({
  message: 'A resource binding is computed once, so it cannot read a row that the browser creates.',
  hint: "Use a value binding, or make the list's DataSource a resource binding too.",
}))

const ALTERNATIVES: readonly [name: RegExp, hint: string][] = [
  [/^(localeCompare|sort|toSorted)$/, 'Sort with OrderBy(item => item.name), or in a getter.'],
  [/^toLocale(Upp|Low)erCase$/, 'Use toUpperCase() or toLowerCase().'],
  [/^join$/, 'Use string.Join(", ", items), or map the items to text first.'],
  [/^Date\b/, 'Use DateTime.Now, which the server computes once, or a member of the viewmodel.'],
  [/random$/, 'Compute it in the viewmodel.'],
]

export const machineDependent = error('binding_depends_on_machine', (name: string) => ({
  message: `\`${name}\` can give one result on the server and another in the browser.`,
  hint:
    ALTERNATIVES.find(([pattern]) => pattern.test(name))?.[1] ??
    'Use a format string, as in $"{placedAt:HH:mm}" or FormatString="n2", or compute it in a getter.',
}))

export const seesHiddenMembers = error('binding_sees_hidden_members', (name: string) => ({
  message: `On the server, ${name} would also see members that the browser does not have.`,
  hint: 'Name the members that you need, or compute the value in a getter.',
}))

export const hasSideEffect = error('binding_has_side_effect', (what: string) => ({
  message: `${what} changes state, and this binding may be evaluated at any time.`,
  hint: 'Change state in a command. To sort or reverse a copy, use toSorted() or toReversed().',
}))

export const notAllowedInStaticCommand = error('static_command_not_allowed', (name: string) => ({
  message: `\`${name}\` is not marked as callable from the browser.`,
  hint: 'Add @AllowStaticCommand() to it, and treat its arguments as user input.',
}))

export const instanceMethodInStaticCommand = error(
  'static_command_needs_viewmodel',
  (name: string) => ({
    message: `A static command builds no viewmodel, so it cannot call \`${name}\` on one.`,
    hint: 'Use a command, or make it a static method or the method of an @service.',
  }),
)

export const cannotWait = error('binding_cannot_wait', () => ({
  message: 'This has to wait for a result, which a lambda or a value binding cannot do.',
  hint: 'Make one call that returns everything, outside the lambda: var all = service.load(); ...',
}))

export const spreadInServerCall = error('static_command_spread', () => ({
  message: "A server call's arguments are checked one by one, so they cannot be spread.",
  hint: 'Pass the array itself to a parameter that takes one.',
}))

export const commandNotCalled = error('command_not_called', (expression: string) => ({
  message: `This command names a function but never calls it.`,
  hint: `Write the call itself, as in ${/^[\w.]+$/.test(expression) ? expression : 'save'}().`,
}))

export const forbiddenMember = error('member_forbidden', (name: string) => ({
  message: `A binding cannot use \`${name}\`.`,
  hint: 'Bind the data itself.',
}))

export const wrongArguments = error('arguments_mismatch', (name: string, expected: string) => ({
  message: `\`${name}\` cannot be used like this.`,
  hint: `It takes ${expected}.`,
}))

/** The template of a `string.Format` cannot be read. */
export const invalidTemplate = error('format_invalid', (reason: string) => ({
  message: reason,
  hint: 'Number the arguments from zero, as in {0} or {1:n2}, and write {{ or }} for a brace.',
}))

/** A format string cannot be read, or does not suit its value. */
export const invalidFormat = error('format_invalid', (reason: string) => ({
  message: reason,
  hint: 'Formats are those of .NET, such as n2, c, 0.00, d or yyyy-MM-dd.',
}))
