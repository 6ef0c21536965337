import ko from 'knockout'
import { remembered } from '../../common/remembered.js'
import type { Behavior } from '../registry.js'
import { read } from '../state/reactive.js'
import { applyBehaviors, type Context } from '../view/provider.js'
import type { Scope } from '../view/scope.js'
import { observable, observableViewModel } from './observables.js'

const contexts = new WeakMap<Scope, ko.BindingContext>()

/** The Knockout binding context that stands for a scope. It is made when a binding first needs it. */
export function contextOf(scope: Scope): ko.BindingContext {
  return remembered(contexts, scope, () => createContext(scope))
}

function createContext(scope: Scope): ko.BindingContext {
  // Knockout's `if` or `foreach` may remove these nodes long before the scope ends.
  const $applyBehaviors = (node: Node, behaviors: readonly Behavior[]) =>
    ko.utils.domNodeDisposal.addDisposeCallback(
      node,
      scope.detach(() => applyBehaviors(node, behaviors, scope)),
    )
  const own: Pick<Context, '$applyBehaviors'> = { $applyBehaviors }

  if (!scope.parent) {
    // Knockout does not export the constructor of its contexts.
    const probe = document.createElement('div')
    ko.applyBindings(observableViewModel(), probe, (context) => Object.assign(context, own))
    return ko.contextFor(probe)
  }

  // The region may stand inside Knockout's own `with` or `foreach`.
  const outer = (!scope.recursion && ko.contextFor(scope.host!)) || contextOf(scope.parent)
  if (!scope.holdsData) return outer.extend(own)
  const data = observable(
    () => read(scope, 'data'),
    scope.step && (() => [scope.list, scope.index]),
  )
  const index = scope.step && { $index: observable(() => read(scope, 'index')) }
  return outer.createChildContext(data, { extend: (context) => Object.assign(context, own, index) })
}
