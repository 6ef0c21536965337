import type { Node } from 'typescript/ast'
import { isIdentifier, isNumericLiteral, isStringLiteral } from 'typescript/ast/is'
import { SymbolFlags, type Checker } from 'typescript/sync'

/** Enough for an alias of `typeof LIST[number]` that is imported. */
const MAX_HOPS = 3

/** The literals in a type as it is written, and in what it names. The checker sorts those of a union. */
export function literalsIn(node: Node, checker: Checker, hops = MAX_HOPS): string[] {
  if (isStringLiteral(node) || isNumericLiteral(node)) return [node.text]
  if (!isIdentifier(node))
    return [...node.childrenIter()].flatMap((child) => literalsIn(child, checker, hops))

  const found = hops > 0 ? checker.getSymbolAtLocation(node) : undefined
  const symbol = found && found.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found
  const isNamedList = symbol && symbol.flags & (SymbolFlags.TypeAlias | SymbolFlags.Variable)
  const declaration = isNamedList ? symbol.declarations[0]?.resolve() : undefined
  if (!declaration || declaration === node.parent) return []
  return literalsIn(declaration, checker, hops - 1)
}
