import { getTouchingPropertyName, SyntaxKind, type Node, type SourceFile } from 'typescript/ast'
import {
  isBindingElement,
  isIdentifier,
  isShorthandPropertyAssignment,
  isStringLiteral,
} from 'typescript/ast/is'
import { SymbolFlags, type Checker, type Project, type Symbol } from 'typescript/sync'
import { placeOf, placesOf, type Place } from './place.js'

/** Where a name is written in code. */
export interface NameUse extends Place {
  /** In `{ name }`, one word is a key and a variable. This says which of them is meant. */
  readonly shorthand?: 'key' | 'variable'
}

/** A symbol, with those that it overrides or implements and those that do so to it. */
export interface Usage {
  readonly name: string
  /** Where it was asked for. */
  readonly at: NameUse
  readonly declarations: readonly Place[]
  /** The declarations too. */
  readonly uses: readonly NameUse[]
  /** Whether it is a member and no variable, and so may have a keyword for a name. */
  readonly isOnlyMember: boolean
  /** The other members of the types that declare it. */
  readonly siblings: readonly string[]
}

const MEMBER = SymbolFlags.ClassMember | SymbolFlags.EnumMember

const keyOf = ({ fileName, span }: Place): string => `${fileName}:${span.start}`

export function usageAt(project: Project, file: SourceFile, offset: number): Usage | undefined {
  const { checker, languageService } = project
  const node = getTouchingPropertyName(file, offset)
  if (!isIdentifier(node) && !isStringLiteral(node)) return undefined
  const entries = languageService.getReferencedSymbolsForNode(node, node.getStart())
  const symbols = entries.flatMap(({ symbol }) => symbol ?? [])
  if (symbols.length === 0) return undefined

  const declarations = symbols.filter(({ flags }) => !(flags & SymbolFlags.Alias)).flatMap(placesOf)
  const members = symbols.filter(({ flags }) => flags & MEMBER)
  const isDeclared = (place: Place) => declarations.some((it) => keyOf(it) === keyOf(place))
  const useOf = (name: Node): NameUse => {
    const place = placeOf(name)
    const { start, end } = place.span
    if (isStringLiteral(name)) return { ...place, span: { start: start + 1, end: end - 1 } }
    if (isShorthandPropertyAssignment(name.parent)) {
      const variable = checker.getShorthandAssignmentValueSymbol(name.parent)
      const isVariable = members.length === 0 || (variable && placesOf(variable).some(isDeclared))
      return { ...place, shorthand: isVariable ? 'variable' : 'key' }
    }
    const isKey = isBindingElement(name.parent) && isBareKey(name.parent)
    return isKey ? { ...place, shorthand: members.length > 0 ? 'key' : 'variable' } : place
  }
  const uses = entries
    .flatMap(({ references }) => references.flatMap((handle) => handle.resolve() ?? []))
    .map(useOf)
  return {
    name: node.text,
    at: useOf(node),
    declarations,
    uses: [...new Map(uses.map((use) => [keyOf(use), use])).values()],
    isOnlyMember: members.length > 0 && !members.some(isParameter),
    siblings: members.flatMap((member) => siblingsOf(member, checker)),
  }
}

const isBareKey = (element: Node & { propertyName?: Node }): boolean =>
  element.parent.kind === SyntaxKind.ObjectBindingPattern && !element.propertyName

const isParameter = ({ declarations }: Symbol): boolean =>
  declarations.some(({ kind }) => kind === SyntaxKind.Parameter)

function siblingsOf(member: Symbol, checker: Checker): string[] {
  const owner = member.getParent()
  if (!owner) return []
  const isOfValue = member.flags & SymbolFlags.EnumMember || !(owner.flags & SymbolFlags.Type)
  const type = isOfValue ? checker.getTypeOfSymbol(owner) : checker.getDeclaredTypeOfSymbol(owner)
  return type.getProperties().map(({ name }) => name)
}
