import type { Span } from '../../source-file.js'
import type { Expression } from '../expression-tree.js'
import { readExpression } from '../expressions/operators.js'
import type { Tokens } from '../expressions/tokens.js'
import { readDottedName, readLeadingType, readType } from '../expressions/types.js'
import type { Directive, TypeReference } from '../markup-tree.js'
import { matchAt } from '../patterns.js'

const restOfLine = /\s*(\S.*)/sy
const tagName = /\s*(\p{L}[\p{L}\p{N}_.-]*)/uy
const modulePath = /\s*(["']?)(\.\.?\/[^"';]+)\1/y
const assemblyName = /\s*[\p{L}\p{N}_.-]+(?:\s*,\s*\w+\s*=\s*[\w.-]+)*/uy

/** Reads what follows a directive's name. The tokens end with its line. */
export function readDirectiveValue(tokens: Tokens, kind: Directive['kind'], span: Span): Directive {
  switch (kind) {
    case 'viewModel':
    case 'baseType':
      return { kind, type: readTypeReference(tokens), span }
    case 'service': {
      const name = tokens.expectName()
      tokens.expect('=')
      return { kind, name, type: readTypeReference(tokens), span }
    }
    case 'import': {
      if (tokens.peek().text !== '=') return { kind, type: readTypeReference(tokens), span }
      const alias = tokens.expectName()
      tokens.take()
      return { kind, alias, type: readTypeReference(tokens), span }
    }
    case 'route':
    case 'masterPage':
    case 'js':
      return { kind, ...readText(tokens, restOfLine, 'a value'), span }
    case 'wrapperTag':
      return { kind, ...readText(tokens, tagName, 'a tag name'), span }
    case 'property':
      return readProperty(tokens, span)
    case 'resourceType':
    case 'resourceNamespace':
      tokens.moveTo(span.end)
      return { kind, span }
    case 'noWrapperTag':
      return { kind, span }
  }
}

/** Takes what a sticky pattern matches, for the parts of a directive that are not tokens. */
function readMatch(tokens: Tokens, pattern: RegExp): RegExpExecArray | null {
  const match = matchAt(pattern, tokens.source, tokens.previousEnd)
  if (match) tokens.moveTo(pattern.lastIndex)
  return match
}

function readText(tokens: Tokens, pattern: RegExp, description: string) {
  const value = readMatch(tokens, pattern)?.[1]
  if (value === undefined) throw tokens.unexpected(description)
  return { value, valueSpan: tokens.spanFrom(tokens.previousEnd - value.length) }
}

function readTypeReference(tokens: Tokens): TypeReference {
  const { start } = tokens.current
  const path = readMatch(tokens, modulePath)?.[2]
  if (path) return { kind: 'module', path: path.trimEnd(), span: tokens.spanFrom(start) }

  const type = readType(tokens)
  if (tokens.eat(',') && !readMatch(tokens, assemblyName)) {
    throw tokens.unexpected('an assembly name')
  }
  return type
}

function readProperty(tokens: Tokens, span: Span): Directive {
  const type = readLeadingType(tokens)
  const name = tokens.expectName("the property's name")
  const initial = tokens.eat('=') ? readExpression(tokens) : undefined

  const options: { name: string; value: Expression }[] = []
  while (tokens.eat(',')) {
    const option = readDottedName(tokens, 'an option')
    tokens.expect('=')
    options.push({ name: option, value: readExpression(tokens) })
  }
  return { kind: 'property', name, type, ...(initial && { initial }), options, span }
}
