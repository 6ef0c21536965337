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
  if (!(root instanceof ViewModelBase) && page.compiled.hooks.includes(hook)) {
    await (root as ViewModelBase)[hook]()
  }

  const visited = new Set<unknown>()
  const pending: [StateType, unknown][] = [[page.compiled.state, root]]
  for (let next = pending.pop(); next && !context.interruption; next = pending.pop()) {
    const [type, value] = next
    if (visited.has(value)) continue
    visited.add(value)
    if (value instanceof ViewModelBase) {
      // A parent's hook may call its children's methods before their turn.
      for (const [, child] of [next, ...childrenOf(type, value)]) {
        if (child instanceof ViewModelBase) ViewModelBase.attach(child, context)
      }
      await value[hook]()
    }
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
