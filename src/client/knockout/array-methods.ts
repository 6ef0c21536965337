import ko from 'knockout'

const READERS = ['indexOf', 'slice', 'sorted', 'reversed'] as const
const WRITERS = [
  'push',
  'pop',
  'shift',
  'unshift',
  'splice',
  'sort',
  'reverse',
  'remove',
  'removeAll',
  'replace',
] as const

type Method = (...args: unknown[]) => unknown

/** Knockout's own methods change an array in place, so they work on a copy that is then stored. */
export function addArrayMethods(list: ko.WritablePureComputed<unknown>): void {
  const methods = ko.observableArray.fn as unknown as Record<string, Method>
  const writer =
    (name: string): Method =>
    (...args) => {
      const copy = ko.observableArray([...((list.peek() as unknown[] | null) ?? [])])
      const result = methods[name]!.apply(copy, args)
      list(copy.peek())
      return result
    }
  Object.assign(
    list.extend({ trackArrayChanges: true }),
    Object.fromEntries(READERS.map((name) => [name, methods[name]])),
    Object.fromEntries(WRITERS.map((name) => [name, writer(name)])),
  )
}
