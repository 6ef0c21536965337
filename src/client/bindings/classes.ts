import { defineBinding, type Bound } from '../binding.js'

/** Changes only its own classes, and leaves those of validators and scripts. */
export const classes = /* @__PURE__ */ defineBinding<{ value: Bound<string | null> }, Element>(
  (element, { value }, scope) => {
    let own: string[] = []
    scope.watch(() => {
      const names: string[] = value(scope)?.match(/\S+/g) ?? []
      for (const name of own) if (!names.includes(name)) element.classList.remove(name)
      for (const name of names) element.classList.toggle(name, true)
      own = names
    })
  },
)
