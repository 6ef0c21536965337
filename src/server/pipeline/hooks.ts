import { forEachChild, shapeOf } from '../../common/state/shape.js'
import type { Fields, StateType } from '../../common/state/state-type.js'
import { canHold } from '../state/object-types.js'
import { ViewModelBase } from '../view-model-base.js'
import type { Exchange } from './exchange.js'

type Hook = 'init' | 'load' | 'preRender'

const canHoldViewModel = canHold((type) => type.class?.prototype instanceof ViewModelBase)

/** Parents run first, so that a child which a hook creates gets that same hook. */
export async function runHooks(hook: Hook, root: object, exchange: Exchange): Promise<void> {
  const { context, page } = exchange
  // A parent's hook may call methods of the viewmodels below it before their turn.
  for (const viewModel of viewModelsIn(page.compiled.state, root)) {
    ViewModelBase.attach(viewModel, context)
  }
  if (!(root instanceof ViewModelBase) && page.compiled.hooks.includes(hook)) {
    await (root as ViewModelBase)[hook]()
  }

  for (const viewModel of viewModelsIn(page.compiled.state, root)) {
    if (context.interruption) return
    ViewModelBase.attach(viewModel, context)
    await viewModel[hook]()
  }
}

/** Looks into a viewmodel only once the caller is done with it. */
function* viewModelsIn(rootType: StateType, root: object): Generator<ViewModelBase> {
  const visited = new Set<unknown>()
  const pending: [StateType, unknown][] = [[rootType, root]]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [type, value] = next
    if (visited.has(value)) continue
    visited.add(value)
    if (value instanceof ViewModelBase) yield value
    for (const child of childrenOf(type, value).reverse()) pending.push(child)
  }
}

function childrenOf(type: StateType, value: unknown): [StateType, unknown][] {
  const shape = shapeOf(type, value)
  const children: [StateType, unknown][] = []
  if (shape?.kind === 'object') {
    for (const { name, type } of shape.members) {
      // A getter is not an own member, and may rely on hooks that have yet to run.
      const isStored = canHoldViewModel(type) && Object.hasOwn(value as object, name)
      if (isStored) children.push([type, (value as Fields)[name]])
    }
  } else if (shape) {
    forEachChild(shape, value as object, (type, child) => children.push([type, child]))
  }
  return children
}
