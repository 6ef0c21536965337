import { forEachChild, shapeOf } from '../../common/state/shape.js'
import { isObject, type Fields } from '../../common/objects.js'
import type { StateType } from '../../common/state/state-type.js'
import { bindParameters, readsParameters } from '../routing/parameter-binding.js'
import { canHold } from '../state/object-types.js'
import { ViewModelBase } from '../view-model-base.js'
import type { Exchange } from './exchange.js'

type Hook = 'init' | 'load' | 'preRender'

/** A child takes part if it has hooks, or members that are read from the address. */
const isViewModel = (value: unknown): value is object =>
  value instanceof ViewModelBase || (isObject(value) && readsParameters(value))

const canHoldViewModel = canHold((type) => isViewModel(type.class?.prototype))

/** Parents run first, so that a child which a hook creates gets that same hook. */
export async function runHooks(hook: Hook, root: object, exchange: Exchange): Promise<void> {
  const { context, page } = exchange
  const { state, hooks } = page.compiled
  const prepare = (viewModel: object, type: StateType) => {
    if (viewModel instanceof ViewModelBase) ViewModelBase.attach(viewModel, context)
    if (exchange.prepared.has(viewModel)) return
    exchange.prepared.add(viewModel)
    const shape = shapeOf(type, viewModel)
    bindParameters(viewModel, shape?.kind === 'object' ? shape : undefined, context)
  }

  // A parent's hook may call methods of the viewmodels below it before their turn.
  prepare(root, state)
  for (const [viewModel, type] of viewModelsIn(state, root)) prepare(viewModel, type)
  if (!(root instanceof ViewModelBase) && hooks.includes(hook)) {
    await context.filters.verifyGuards(root, hook)
    await (root as ViewModelBase)[hook]()
  }

  for (const [viewModel, type] of viewModelsIn(state, root)) {
    if (context.interruption) return
    prepare(viewModel, type)
    if (!(viewModel instanceof ViewModelBase)) continue
    await context.filters.verifyGuards(viewModel, hook)
    await viewModel[hook]()
  }
}

/** Looks into a viewmodel only once the caller is done with it. */
function* viewModelsIn(rootType: StateType, root: object): Generator<[object, StateType]> {
  const visited = new Set<unknown>()
  const pending: [StateType, unknown][] = [[rootType, root]]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [type, value] = next
    if (visited.has(value)) continue
    visited.add(value)
    if (isViewModel(value)) yield [value, type]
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
