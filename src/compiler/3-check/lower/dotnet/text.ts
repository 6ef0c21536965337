/** The members that turn values into text. */
import { PLACEHOLDER } from '../../../../common/expressions/dotnet/strings.js'
import { stringIn } from '../../../2-resolve/syntax-trees.js'
import { arrayCode, js, type Code } from '../../../code/code.js'
import { dotNetHelper, operator } from '../../../code/runtime.js'
import { invalidFormat, invalidTemplate, wrongType } from '../../../diagnostics/binding.js'
import type { Problem } from '../../../diagnostics/diagnostic.js'
import { isScalar } from '../../../state/scalar-types.js'
import type { ValueType } from '../../../typescript/value-type.js'
import { displayed, formatKindOf, formatRefusal } from '../display.js'
import { using } from '../lowering.js'
import { neutralTextOf } from '../texts.js'
import { typedMethod, type Argument, type DotNetMember } from './member.js'

const helper = dotNetHelper('strings')

function formatProblem(type: ValueType | undefined, format: string | undefined) {
  if (!type || (formatKindOf(type) && !format)) return undefined
  const refusal = formatRefusal(type, format ?? '')
  return refusal ? invalidFormat(refusal) : undefined
}

function objectAmong(member: string, types: readonly (ValueType | undefined)[]) {
  const object = types.find((type) => type && type.category !== 'any' && !isScalar(type))
  return object && wrongType(member, 'text, a number or a date', object.text)
}

export const TO_STRING: DotNetMember = {
  ...typedMethod(0, 1, (value, { type, args }) => displayed(value, type, args[0]?.code)),
  takesNull: true,
  problemWith: ({ type, args: [format] }) =>
    format ? formatProblem(type, stringIn(format.expression)) : objectAmong('ToString', [type]),
}

export const CONVERT_TO_STRING: DotNetMember = {
  ...typedMethod(1, 1, (_, { args: [value] }) => displayed(value!.code, value!.type)),
  problemWith: ({ args }) => objectAmong('Convert.ToString', [args[0]!.type]),
}

const isList = ([first, ...others]: readonly Argument[]): boolean =>
  others.length === 0 && ['array', 'set'].includes(first?.type?.category ?? '')

export const JOIN: DotNetMember = {
  ...typedMethod(2, Infinity, (_, { args: [separator, ...values] }) => {
    const { code, type } = values[0]!
    const parts = isList(values)
      ? js`${operator('itemsOf', code)}.map(($item) => ${displayed('$item', type!.typeArguments[0])})`
      : arrayCode(values.map((value) => displayed(value.code, value.type)))
    return helper('join', separator!.code, parts)
  }),
  problemWith: ({ args: [, ...values] }) =>
    objectAmong(
      'string.Join',
      values.map(({ type }) => (isList(values) ? type!.typeArguments[0] : type)),
    ),
}

export const FORMAT: DotNetMember = {
  ...typedMethod(1, Infinity, (_, { args, site }) => {
    const values = Object.fromEntries(args.map(({ code }, index) => [`$${index}`, code]))
    const writers = args
      .slice(1)
      .map(
        ({ type }, index): Code =>
          js`($format) => ${displayed(`$${index + 1}`, type, '$format', args[0]!.code)}`,
      )
    return using(site, values, helper('format', '$0', ...writers))
  }),
  problemWith({ args: [template, ...values], site }) {
    const text = stringIn(template!.expression) ?? neutralTextOf(template!.expression, site)
    const types = values.map(({ type }) => type)
    return objectAmong('string.Format', types) ?? templateProblem(text ?? '', types)
  },
}

function templateProblem(
  template: string,
  types: readonly (ValueType | undefined)[],
): Problem | undefined {
  if (/[{}]/.test(template.replace(PLACEHOLDER, '')))
    return invalidTemplate('A brace is not part of a placeholder.')
  for (const [placeholder, index, , format] of template.matchAll(PLACEHOLDER)) {
    if (index === undefined) continue
    if (+index >= types.length) return invalidTemplate(`${placeholder} has no argument.`)
    const problem = format && formatProblem(types[+index], format)
    if (problem) return problem
  }
  return undefined
}
