import { isObject } from '../../common/objects.js'
import type { ModelError } from './model-state.js'

type Field = Omit<ModelError, 'message'>

/** Runs a selector such as `vm => vm.lines[2].quantity`, and gives the last member that it read. */
export function fieldReadBy<T extends object>(selector: (target: T) => unknown, root: T): Field {
  let last: Field = { target: root }
  const originals = new Map<unknown, object>()

  const observed = (value: unknown): unknown => {
    if (!isObject(value)) return value
    // The proxy wraps a stand-in, since it could not hand out proxies for a frozen object's members.
    const proxy = new Proxy(Array.isArray(value) ? [] : {}, {
      has: (_, key) => key in value,
      get(_, key) {
        const child: unknown = Reflect.get(value, key)
        if (typeof child === 'function') {
          // An array's methods work through the proxy; those of a Map or a class may not.
          if (Array.isArray(value)) return child
          return (...args: unknown[]) => observed(child.apply(value, args))
        }
        const isIndex = Array.isArray(value) && /^\d+$/.test(String(key))
        last = { target: value, member: isIndex ? Number(key) : String(key) }
        return observed(child)
      },
    })
    originals.set(proxy, value)
    return proxy
  }

  const selected = originals.get(selector(observed(root) as T))
  const isLastRead = last.member !== undefined && Reflect.get(last.target, last.member) === selected
  return selected && !isLastRead ? { target: selected } : last
}
