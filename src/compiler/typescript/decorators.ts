import type { Decorator, Node } from 'typescript/ast'
import { isCallExpression, isDecorator, isPropertyAccessExpression } from 'typescript/ast/is'
import { SymbolFlags } from 'typescript/sync'
import type { Types } from './value-type.js'

export const decoratorsOf = (node: Node): Decorator[] =>
  [...node.childrenIter()].filter(isDecorator)

/** Stands for a mode that is chosen at run time. */
export const UNREADABLE_MARK = 'unreadable'

/**
 * Dotwire's decorators state their meaning in their type, as `{ dotwire?: 'protect:signed' }`. So
 * they are recognised under any import, alias or wrapper, without running the app.
 */
export function markOf(decorator: Decorator, types: Types): string | undefined {
  const type = types.of(types.checker.getTypeAtLocation(decorator.expression))
  const mark = type.member('dotwire')?.type.nonNullable
  return mark && (typeof mark.literal === 'string' ? mark.literal : UNREADABLE_MARK)
}

/** `IsEmail` for `@IsEmail()`, if that is class-validator's. */
export function builtInRuleOf(decorator: Decorator, { checker }: Types): string | undefined {
  if (!isCallExpression(decorator.expression)) return undefined
  const callee = decorator.expression.expression
  const alias = checker.getSymbolAtLocation(
    isPropertyAccessExpression(callee) ? callee.name : callee,
  )
  const symbol = alias && alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias
  return symbol?.declarations[0]?.path.includes('/class-validator/') ? symbol.name : undefined
}
