import type { Decorator, Node } from 'typescript/ast'
import {
  isArrayLiteralExpression,
  isCallExpression,
  isDecorator,
  isPropertyAccessExpression,
} from 'typescript/ast/is'
import { SymbolFlags } from 'typescript/sync'
import { constantOf } from './constants.js'
import type { Types, ValueType } from './value-type.js'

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

/** What a display decorator says, which its type carries as `says`. */
export function saidBy(decorator: Decorator, types: Types): ValueType | undefined {
  const type = types.of(types.checker.getTypeAtLocation(decorator.expression))
  return type.member('says')?.type.nonNullable
}

export function argumentsOf({ expression }: Decorator, types: Types): unknown[] {
  // The type of an array that is written out has forgotten its items.
  const valueOf = (node: Node): unknown =>
    isArrayLiteralExpression(node)
      ? [...node.elements].map(valueOf)
      : constantOf(types.of(types.checker.getTypeAtLocation(node)))
  return isCallExpression(expression) ? [...expression.arguments].map(valueOf) : []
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
