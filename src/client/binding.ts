import type { Scope } from './view/scope.js'

/** A property's value. Read it inside `scope.watch` to hear of its changes. */
export type Bound<T> = (scope: Scope) => T

/** The place that a two-way property is stored in. */
export type BoundField = (scope: Scope) => Field

/** A place in the state: an object, and a member or index of it. */
export type Field = readonly [owner: object | null | undefined, key: string | number]

/**
 * Runs a command or a static command, and gives its result. The promise rejects if the command is
 * refused or fails, and may be ignored. Only calls that pass an event are merged with their repeats.
 */
export type BoundCommand = (
  scope: Scope,
  event?: Event,
  args?: readonly unknown[],
) => Promise<unknown>

export interface Binding<Options, Target = HTMLElement> {
  (target: Target, options: Options, scope: Scope): void
  /** @internal Whether it binds the target's content itself. */
  ownsContent?: true
}

/**
 * The browser part of a control. It runs once for each element, whether the server rendered that or
 * the browser did.
 *
 * @example
 * export const tooltip = defineBinding<{ text: Bound<string> }>((element, { text }, scope) => {
 *   scope.watch(() => (element.title = text(scope)))
 * })
 */
export const defineBinding = <Options, Target = HTMLElement>(
  binding: Binding<Options, Target>,
): Binding<Options, Target> => binding

/** @internal For a binding whose target may also be the opening comment of a pair. */
export const contentBinding = <Options>(
  binding: Binding<Options, Element | Comment>,
): Binding<Options, Element | Comment> => Object.assign(binding, { ownsContent: true as const })
