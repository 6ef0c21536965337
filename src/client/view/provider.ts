import ko from 'knockout'
import { behaviorsOf, type Behavior } from '../registry.js'
import type { Scope } from './scope.js'

export function applyBehaviors(node: Node, behaviors: readonly Behavior[], scope: Scope): void {
  for (const [binding, options] of behaviors) binding(node as never, options as never, scope)
}

/** Knockout walks the document, and finds each node's bindings precompiled instead of evaluating them. */
export function applyBindings(scope: Scope): void {
  ko.virtualElements.allowedBindings['dotwire'] = true
  ko.bindingHandlers['dotwire'] = {
    init(node: Node) {
      const behaviors = behaviorsOf(node)!
      applyBehaviors(node, behaviors, scope)
      return { controlsDescendantBindings: behaviors.some(([binding]) => binding.ownsContent) }
    },
  }
  ko.bindingProvider.instance = {
    nodeHasBindings: (node) => behaviorsOf(node) !== undefined,
    getBindingAccessors: (node): ko.BindingAccessors =>
      behaviorsOf(node) ? { dotwire: () => true } : {},
  }
  ko.applyBindings(scope.data, document.documentElement)
}
