import { decodeHTMLAttribute } from 'entities'
import {
  bindingNotWholeValue,
  bracesAreText,
  unclosedAttributeValue,
} from '../../diagnostics/syntax.js'
import type { Binding } from '../markup-tree.js'
import { readBinding, type Quote } from './bindings.js'
import type { Scanner } from './scanner.js'

/** Text has its entities still encoded until the value is complete. */
export type ValuePart = string | Binding

const textEnds = { '"': /"|\{\{/g, "'": /'|\{\{/g }

/** Where a value without its closing quote most likely ends: with the tag, or before `name="`. */
const likelyEnd = /\/?>|<|\s[\w.:-]+\s*=\s*["'{]|\{\{/g

export function readQuotedValue(scanner: Scanner, name: string, quote: Quote): ValuePart[] {
  const start = scanner.position
  scanner.eat(quote)
  const opener = scanner.spanFrom(start)
  const mustBeWhole = scanner.sees(/\{(?!\{)/y)
  const rewind = scanner.bookmark()

  let parts = readParts(scanner, quote, textEnds[quote])
  if (!scanner.eat(quote) || tookAnotherQuote(scanner, parts)) {
    rewind()
    parts = readParts(scanner, quote, likelyEnd)
    if (!parts.some(isBroken)) scanner.report(opener, unclosedAttributeValue(name, quote))
  } else if (mustBeWhole && parts.length > 1 && !parts.some(isBroken)) {
    scanner.report(scanner.spanFrom(start), bindingNotWholeValue(name))
  }
  return parts.map((part) => (typeof part === 'string' ? decodeHTMLAttribute(part) : part))
}

function readParts(scanner: Scanner, quote: Quote, textEnd: RegExp): ValuePart[] {
  const parts: ValuePart[] = scanner.sees('{') ? [readBinding(scanner, quote)] : []
  for (;;) {
    const text = readText(scanner, textEnd)
    if (text) parts.push(text)
    if (scanner.isDone || !scanner.sees('{{')) return parts
    parts.push(readBinding(scanner, quote))
  }
}

/** Braces that name no kind, as in `"Hello {{name}}"`, stay the text that they are in DotVVM. */
function readText(scanner: Scanner, textEnd: RegExp): string {
  let text = scanner.readUntil(textEnd)
  while (scanner.sees(/\{\{(?!\s*\w+\s*:)/y)) {
    const start = scanner.position++
    if (!scanner.sees('{{')) scanner.report({ start, end: start + 2 }, bracesAreText())
    text += `{${scanner.readUntil(textEnd)}`
  }
  return text
}

/**
 * Whether the quote just read belongs to something later, as in `<a href="x>y</a> <b id="z">`. There
 * are three signs, and any one of them alone also occurs in correct markup.
 */
function tookAnotherQuote(scanner: Scanner, parts: readonly ValuePart[]): boolean {
  const last = parts.at(-1)
  const signs = [
    parts.some((part) => typeof part === 'string' && /[<>]/.test(part)),
    typeof last === 'string' && /\s[\w.:-]+\s*=\s*$/.test(last),
    !scanner.sees(/[\s>]|\/\s*>|<[%!]--|$/y),
  ]
  return signs.filter(Boolean).length > 1
}

const isBroken = (part: ValuePart) => typeof part !== 'string' && part.expression.kind === 'invalid'
