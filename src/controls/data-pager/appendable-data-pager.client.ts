import { defineBinding, type Bound, type BoundCommand } from '../../client/index.js'

interface Options {
  readonly load: BoundCommand
  readonly items: Bound<unknown>
  readonly hasMore: Bound<boolean>
  readonly isLoading: Bound<boolean>
}

export const loadInView = /* @__PURE__ */ defineBinding<Options>(
  (element, { load, items, hasMore, isLoading }, scope) => {
    if (typeof IntersectionObserver === 'undefined') return
    const observer = new IntersectionObserver((entries) => {
      if (entries.at(-1)!.isIntersecting && !isLoading(scope)) void load(scope, new Event('scroll'))
    })
    // Observing anew reports again, so it goes on until the rows have pushed it out of view.
    // A failed call changes no items, and is only repeated when the user scrolls here again.
    scope.watch(() => {
      items(scope)
      observer.disconnect()
      if (hasMore(scope)) observer.observe(element)
    })
    scope.onDispose(() => observer.disconnect())
  },
)
