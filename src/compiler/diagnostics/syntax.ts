import { error, warning } from './diagnostic.js'
import { didYouMean } from '../../common/suggest.js'

// The file as a whole

const saveAsUtf8 = 'Save the file as UTF-8.'

export const legacyEncoding = error('encoding_not_utf8', (byte: number) => ({
  message: `The file's encoding is not UTF-8: byte 0x${byte.toString(16).toUpperCase()} suggests a legacy code page such as Windows-1252 or Windows-1250.`,
  hint: saveAsUtf8,
}))

export const unsupportedEncoding = error('encoding_not_supported', (encoding: string) => ({
  message: `The file's encoding is ${encoding}, which Dotwire does not read.`,
  hint: saveAsUtf8,
}))

export const damagedEncoding = error('encoding_damaged', (encoding: string) => ({
  message: `The file's encoding is ${encoding}, but these bytes are not valid in it.`,
  hint: saveAsUtf8,
}))

export const binaryFile = error('encoding_binary', () => ({
  message: 'The file holds binary data, or text in an encoding that Dotwire does not read.',
  hint: `Check that this is the right file. ${saveAsUtf8}`,
}))

export const tooManyErrors = error('too_many_errors', (limit: number) => ({
  message: `The file has more than ${limit} syntax errors; the rest are not listed.`,
  hint: 'Check that the file is a view, then fix the errors listed so far.',
}))

export const tooManyWarnings = warning('too_many_warnings', (limit: number) => ({
  message: `The file has more than ${limit} syntax warnings; the rest are not listed.`,
  hint: 'Fix the warnings listed so far to see the others.',
}))

// Directives

export const unknownDirective = error(
  'directive_unknown',
  (name: string, known: readonly string[]) => ({
    message: `There is no directive \`@${name}\`.`,
    hint: didYouMean(
      `@${name}`,
      known.map((directive) => `@${directive}`),
      `The directives are ${known.join(', ')}. To start the page with a literal @, write &#64;.`,
    ),
  }),
)

export const malformedDirective = error(
  'directive_malformed',
  (name: string, cause: string, example: string) => ({
    message: `@${name} is malformed. ${cause}`,
    hint: `Write it on one line, like this: ${example}`,
  }),
)

// Markup

export const unclosedElement = error('element_not_closed', (name: string) => ({
  message: `<${name}> is still open at the end of the file.`,
  hint: `Add </${name}>, or write <${name} /> if it has no content.`,
}))

export const implicitlyClosedElement = warning(
  'element_closed_implicitly',
  (name: string, closer: string) => ({
    message: `<${name}> has no end tag, so </${closer}> closes it.`,
    hint: `Add </${name}>, or write <${name} /> if it has no content.`,
  }),
)

export const unmatchedEndTag = warning('end_tag_unmatched', (name: string) => ({
  message: `</${name}> matches no open element, so it renders as an empty one.`,
  hint: `Remove it, or add the <${name}> that it should close.`,
}))

export const markupTooDeep = error('markup_too_deep', (limit: number) => ({
  message: `Elements are nested more than ${limit} deep.`,
  hint: 'Look for missing end tags, or move a part of the page into a markup control.',
}))

export const missingTagName = error('tag_name_missing', (opener: string) => ({
  message: `\`${opener}\` is not followed by a tag name.`,
  hint: 'To show a less-than sign, write &lt; or put a space after it.',
}))

export const invalidTagName = error('tag_name_invalid', (name: string) => ({
  message: `\`${name}\` is not a tag name.`,
  hint: 'Write a name with at most one prefix: <div> or <dot:Button>.',
}))

export const unclosedTag = error('tag_not_closed', (opener: string) => ({
  message: `The tag \`${opener}\` is missing its \`>\`.`,
  hint: 'End the tag with `>`. Only a start tag takes attributes.',
}))

export const unclosedSection = error('section_not_closed', (opener: string, closer: string) => ({
  message: `\`${opener}\` is still open at the end of the file.`,
  hint: `End it with \`${closer}\`.`,
}))

export const invalidAttributeName = error('attribute_name_invalid', (name: string) => ({
  message: `\`${name}\` is not an attribute name.`,
  hint: 'A name is made of letters, digits and _ - . : [ ] ( ). A binding goes in a value: title="{value: name}".',
}))

export const missingAttributeValue = error('attribute_value_missing', (name: string) => ({
  message: `\`${name}=\` has no value.`,
  hint: `Write ${name}="..." or remove the \`=\`.`,
}))

export const attributeNeedsQuotes = error('attribute_needs_quotes', (name: string) => ({
  message: `The value of ${name} holds a character that is allowed only between quotes.`,
  hint: `Write ${name}="...".`,
}))

export const unclosedAttributeValue = error(
  'attribute_quote_not_closed',
  (name: string, quote: string) => ({
    message: `The value of ${name} is missing its closing ${quote}.`,
    hint: `End it with ${quote}. Inside the value, write that character as ${quote === '"' ? '&quot;' : '&apos;'}.`,
  }),
)

// Bindings

export const missingBindingKind = error('binding_kind_missing', () => ({
  message: 'A binding starts with its kind and a colon.',
  hint: 'Write {{value: name}}. For a literal brace, write &#123;.',
}))

export const bracesAreText = warning('binding_read_as_text', () => ({
  message: 'These braces name no binding kind, so they are plain text.',
  hint: 'Write {{value: name}} to bind. For a literal brace, write &#123;.',
}))

export const unknownBindingKind = error(
  'binding_kind_unknown',
  (kind: string, known: readonly string[]) => ({
    message: `There is no binding kind \`${kind}\`.`,
    hint: didYouMean(kind, known, `The kinds are ${known.join(', ')}.`),
  }),
)

export const emptyBinding = error('binding_empty', (kind: string) => ({
  message: `The ${kind} binding has no expression.`,
  hint: `Write one after the colon: {${kind}: name}.`,
}))

export const unclosedBinding = error('binding_not_closed', (closer: string) => ({
  message: `The binding is missing its closing \`${closer}\`.`,
  hint: `End it with \`${closer}\`. If that is there, look for an unclosed string or bracket before it.`,
}))

export const bindingNotWholeValue = error('binding_not_whole_value', (name: string) => ({
  message: `A binding in single braces must be the whole value of ${name}.`,
  hint: `Use double braces to mix bindings with text: ${name}="{{value: width}} px".`,
}))

// Expressions

export const unexpectedToken = error('token_unexpected', (expected: string, found: string) => ({
  message: `Expected ${expected}, but found ${found}.`,
  hint: 'A binding holds a TypeScript expression. Look for a missing operand, operator or bracket.',
}))

export const unclosedLiteral = error('literal_not_closed', (literal: string, closer: string) => ({
  message: `The ${literal} is missing its closing ${closer}.`,
  hint: `End it with ${closer}. Inside it, write that character as \\${closer}.`,
}))

export const invalidEscape = error('escape_invalid', (escape: string) => ({
  message: `\`${escape}\` is not a valid escape sequence.`,
  hint: 'Write \\xE9, \\u00E9 or \\u{1F600} for a character, and \\\\ for a backslash.',
}))

export const unescapedBrace = error('brace_not_escaped', () => ({
  message: 'This `}` closes no hole of the interpolated string.',
  hint: 'Write }} for a literal brace.',
}))

export const invalidNumber = error('number_invalid', (text: string) => ({
  message: `\`${text}\` is not a valid number.`,
  hint: 'Numbers look like 12, 1.5, 1e6, 1_000, 0xFF, 12n (bigint) or 1.5m (Decimal).',
}))

/** A regular expression cannot be read. */
export const invalidRegExp = error('regexp_invalid', (cause: string) => ({
  message: `${cause}.`,
  hint: 'Patterns and flags are those of JavaScript: /^[a-z]+$/i.',
}))

export const invalidAssignmentTarget = error('assignment_target_invalid', (operator: string) => ({
  message: `\`${operator}\` can change only a name, a member or an indexed item.`,
  hint: 'Write name = value, order.total = value or items[0] = value. To compare, use ==.',
}))

export const ambiguousPower = error('power_ambiguous', () => ({
  message: 'A unary operator before `**` can be read in two ways.',
  hint: 'Write (-a) ** b or -(a ** b).',
}))

export const thisInBinding = error('this_in_binding', () => ({
  message: '`this` has no meaning in a binding.',
  hint: 'Write `_this` for the current data context, or name its member directly.',
}))

export const unsupportedStatement = error('statement_not_supported', (keyword: string) => ({
  message: `A binding cannot hold this \`${keyword}\` statement.`,
  hint: 'Use expressions such as `a ? b : c`, variables and, last in an arrow function, `return`. Longer logic belongs in a method.',
}))

export const unsupportedSyntax = error(
  'syntax_not_supported',
  (construct: string, hint: string) => ({ message: `A binding cannot hold ${construct}.`, hint }),
)

export const expressionTooDeep = error('expression_too_deep', () => ({
  message: 'The expression is nested or chained too deeply.',
  hint: 'Move a part of it into a getter or a method of the viewmodel.',
}))
