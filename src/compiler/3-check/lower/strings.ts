import type { Expression, Template } from '../../1-parse/expression-tree.js'
import { join, js, literal, type Code } from '../../code/code.js'
import { invalidFormat, wrongType } from '../../diagnostics/binding.js'
import { isScalar } from '../../state/scalar-types.js'
import { displayed, formatRefusal, interpolated } from './display.js'
import { lower, refuse, runsInBrowser, typeOf, untyped, type Site } from './lowering.js'

export const lowerTemplate = ({ parts }: Template, site: Site): Code =>
  concatenation(
    parts.map((part) =>
      typeof part === 'string'
        ? literal(part)
        : asText(part.value, lower(part.value, site), site, part.format),
    ),
  )

export const concatenation = (parts: readonly Code[]): Code =>
  js`(${join(['""', ...parts], ' + ')})`

/** An expression's value as part of a string. */
export function asText(expression: Expression, code: Code, site: Site, format?: string): Code {
  const type = typeOf(expression, site)
  if (!type) return untyped(code)
  if (format !== undefined) {
    const refusal = formatRefusal(type, format)
    return refusal
      ? refuse(site, expression.span, invalidFormat(refusal), code)
      : displayed(code, type, literal(format))
  }
  if (isScalar(type)) return interpolated(code, type)
  // An object's toString() exists on the server only.
  return runsInBrowser(site)
    ? refuse(
        site,
        expression.span,
        wrongType('A string', 'text, a number or a date', type.text),
        code,
      )
    : js`String(${code} ?? "")`
}
