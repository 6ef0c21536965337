import { error, warning } from './diagnostic.js'
import { didYouMean } from '../../common/suggest.js'

export const missingViewModel = error('viewmodel_missing', () => ({
  message: 'This view does not say which class holds its state.',
  hint: 'Start the file with `@viewModel YourClass`, or `@viewModel object` if it has no state.',
}))

export const repeatedDirective = error('directive_repeated', (what: string) => ({
  message: `${what} is given twice.`,
  hint: 'Remove one of the two.',
}))

export const unknownType = error('type_unknown', (name: string, known: readonly string[]) => ({
  message: `The app exports nothing named \`${name}\` that can be used here.`,
  hint: didYouMean(name, known, `Export it from a .ts file of the app: export class ${name} {}`),
}))

export const notAClass = error('type_not_a_class', (name: string, kind: string) => ({
  message: `\`${name}\` is ${kind === 'enum' ? 'an' : 'a'} ${kind}, and this directive needs a class.`,
  hint: 'Name an exported class.',
}))

export const serviceWithoutToken = error('service_needs_token', (name: string) => ({
  message: `\`${name}\` is only a type, so no service can be looked up by it.`,
  hint: `Give it a token beside its declaration: export const ${name} = Symbol('${name}')`,
}))

export const unknownModule = error('module_unknown', (path: string) => ({
  message: `The app has no module \`${path}\`.`,
  hint: 'Write the path relative to this view, as in ../app/orders.js.',
}))

export const moduleWithoutOneClass = error('module_needs_one_class', (path: string) => ({
  message: `\`${path}\` has no default export, and does not export exactly one class.`,
  hint: 'Name the class instead of its module.',
}))

export const ambiguousName = error('name_ambiguous', (name: string, files: readonly string[]) => ({
  message: `\`${name}\` is exported by ${files.join(' and ')}.`,
  hint: `Qualify it with its folder or file, as in Folder.${name}, or choose one with @import.`,
}))

export const invalidRoute = error('route_invalid', (reason: string) => ({
  message: `This route cannot be used: ${reason}.`,
  hint: 'Write it like orders/{id:int}, or orders/{id?} for an optional part.',
}))

export const duplicateRoute = error('route_taken', (pattern: string, view: string) => ({
  message: `The route "/${pattern}" already belongs to ${view}.`,
  hint: 'Give one of the two views another @route.',
}))

export const unknownControl = error(
  'control_unknown',
  (name: string, known: readonly string[]) => ({
    message: `There is no control <${name}>.`,
    hint: didYouMean(name, known, `The controls are ${known.join(', ')}.`),
  }),
)

export const unknownProperty = error(
  'property_unknown',
  (owner: string, name: string, known: readonly string[]) => ({
    message: `<${owner}> has no property ${name}.`,
    hint: didYouMean(
      name,
      known,
      `For an HTML attribute, write ${name.toLowerCase()} or html:${name}.`,
    ),
  }),
)

export const commandInAttribute = error('property_unknown', (owner: string, name: string) => ({
  message: `<${owner}> has no property ${name}.`,
  hint: `To run a command on a DOM event, write Events.${name}.`,
}))

export const capitalisedAttribute = warning(
  'attribute_capitalised',
  (owner: string, name: string) => ({
    message: `<${owner}> has no property ${name}, so it becomes an HTML attribute.`,
    hint: `If that is meant, write ${name.toLowerCase()} or html:${name}.`,
  }),
)

export const repeatedProperty = error('property_repeated', (name: string) => ({
  message: `${name} is set twice.`,
  hint: 'Remove one of the two.',
}))

export const missingProperty = error('property_required', (owner: string, name: string) => ({
  message: `<${owner}> needs ${name}.`,
  hint: `Add ${name} to it.`,
}))

export const invalidValue = error('property_value_invalid', (name: string, expected: string) => ({
  message: `${name} cannot take this value.`,
  hint: `It takes ${expected}.`,
}))

export const unexpectedContent = error('content_not_allowed', (owner: string) => ({
  message: `<${owner}> cannot have this content.`,
  hint: 'Move the content out, or into one of the properties.',
}))

export const noElement = error('control_has_no_element', (owner: string, name: string) => ({
  message: `<${owner}> renders no element here, so there is nothing to put ${name} on.`,
  hint: 'Move it to an element around or inside the control, or let the control render its own.',
}))

/** A control refuses what it was given, and says why. */
export const controlMisused = error('control_misused', (message: string, hint: string) => ({
  message,
  hint,
}))

export const generatorFailed = error('generation_failed', (tag: string, reason: string) => ({
  message: `<${tag}> could not be generated: ${reason}`,
  hint: "Check the providers and layouts in the config's `autoUI`, and the options of @UIHint.",
}))

export const inlineScriptAttribute = warning('inline_script_blocked', (name: string) => ({
  message: `The page's Content-Security-Policy keeps the script in ${name} from running.`,
  hint: 'Use a command, as in Events.Click="{staticCommand: ...}".',
}))

export const unsafeBinding = error('binding_would_run_as_code', (name: string) => ({
  message: `A value bound to ${name} would be run as script or markup.`,
  hint: 'Bind a data-* attribute or text instead, or use a command.',
}))

export const invalidNesting = error('html_nesting_invalid', (child: string, parent: string) => ({
  message: `A browser would move ${child} out of <${parent}>, away from its bindings.`,
  hint: "Nest the elements as HTML allows; a Repeater's wrapper is set with WrapperTagName.",
}))

export const textOnlyElement = error('element_takes_text_only', (tag: string) => ({
  message: `<${tag}> can hold only text and text bindings.`,
  hint: 'Write the content as {{value: ...}}.',
}))

export const misplacedDirective = error(
  'directive_misplaced',
  (name: string, extensions: readonly string[]) => ({
    message: `@${name} has no meaning in this kind of file.`,
    hint: `It belongs in a ${extensions.map((extension) => `.${extension}`).join(' or ')} file.`,
  }),
)

export const unknownMaster = error('master_unknown', (path: string, known: readonly string[]) => ({
  message: `There is no master page ${path}.`,
  hint: didYouMean(path, known, "Give its path from the app's folder, as in views/site.dotmaster."),
}))

export const masterCycle = error('master_cycle', (paths: readonly string[]) => ({
  message: `These master pages are each other's masters: ${paths.join(' -> ')}.`,
  hint: 'Remove @masterPage from the one that holds the <html>.',
}))

export const unknownSlot = error('slot_unknown', (name: string, known: readonly string[]) => ({
  message: `The master page has no slot named ${name}.`,
  hint: didYouMean(name, known, `Its slots are: ${known.join(', ') || 'none'}.`),
}))

export const outsideContent = error('content_outside_slot', (tag: string, property: string) => ({
  message: 'In a view with a master page, everything has to be in one of its slots.',
  hint: `Put it inside <${tag} ${property}="...">.`,
}))

export const wrongPart = error('part_not_allowed', (property: string, tags: readonly string[]) => ({
  message: `${property} cannot hold this.`,
  hint: `It takes ${tags.map((tag) => `<${tag}>`).join(', ')}.`,
}))

export const strayPart = error('part_misplaced', (tag: string, kind: string) => ({
  message: `<${tag}> is a ${kind}, and shows nothing on its own.`,
  hint: `Put it into a property that takes a ${kind}.`,
}))

export const differsInRecursion = error('recursion_differs', (name: string) => ({
  message: `A control that uses itself has one template, or one kind of command, for ${name} at every level.`,
  hint: `Pass on what the control was given: ${name}="{value: _control.${name}}".`,
}))

export const endlessRecursion = error('recursion_endless', (tag: string) => ({
  message: `<${tag}> contains itself unconditionally, so it would never end.`,
  hint: 'Use it inside a Repeater, or give it a DataContext or an IncludeInPage.',
}))

export const handlerSyntax = error('handler_syntax', (name: string, reason: string) => ({
  message: `The script in ${name} cannot be read: ${reason}.`,
  hint: 'It is compiled as the body of a strict function that takes `event`.',
}))

export const idInRecursion = error('id_in_recursion', (name: string) => ({
  message: `<${name}> contains itself, so an automatic ID in it would be the same at every depth.`,
  hint: 'Set ClientIDMode="Static" on it, and bind the ID to a key: ID="name-{{value: id}}".',
}))
