import ko from 'knockout'
import { behaviorsOf, ownsContent, type Behavior } from '../registry.js'
import type { Scope } from './scope.js'

export interface Context extends ko.BindingContext {
  /** Binds a node in the scope that the context stands for, if that is not the page's own. */
  $applyBehaviors?: (node: Node, behaviors: readonly Behavior[], root: Scope) => void
}

/** Set by the modules that only some pages load. */
export const hooks: {
  /** Hand-written bindings need observables in their context. */
  rootContext?: (scope: Scope) => ko.BindingContext
  /** A master that outlives the page needs to know what bindings do to it. */
  whileBinding(bind: () => void): void
  /** Set while a navigation runs the next page's scripts. */
  loading?: Promise<unknown>
} = { whileBinding: (bind) => bind() }

export function applyBehaviors(node: Node, behaviors: readonly Behavior[], scope: Scope): void {
  // This runs for each cell of a page that has just loaded, where iterators are still slow.
  for (let index = 0; index < behaviors.length; index++) {
    const { 0: binding, 1: options } = behaviors[index]!
    binding(node as never, options as never, scope)
  }
}

/** Knockout walks the document, and finds each node's bindings precompiled instead of evaluating them. */
export function applyBindings(scope: Scope): void {
  ko.virtualElements.allowedBindings['dotwire'] = true
  ko.bindingHandlers['dotwire'] = {
    init(node: Node, _value, _all, _data, { $applyBehaviors = applyBehaviors }: Context) {
      const behaviors = behaviorsOf(node)!
      $applyBehaviors(node, behaviors, scope)
      return { controlsDescendantBindings: ownsContent(behaviors) }
    },
  }
  ko.bindingProvider.instance = {
    nodeHasBindings: (node) => behaviorsOf(node) !== undefined,
    getBindingAccessors: (node): ko.BindingAccessors =>
      behaviorsOf(node) ? { dotwire: () => true } : {},
  }
  const context = hooks.rootContext?.(scope) ?? scope.data
  hooks.whileBinding(() => ko.applyBindings(context, document.documentElement))
}
