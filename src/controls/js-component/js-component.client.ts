import {
  callable,
  defineBinding,
  findComponent,
  guarded,
  snapshot,
  writeField,
  type Bound,
  type BoundCommand,
  type BoundField,
  type Scope,
} from '../../client/index.js'

interface Options {
  readonly name: string
  readonly modules?: number
  readonly [prefixed: `${'value' | 'field' | 'command'}:${string}`]: unknown
}

const groupOf = <Member>(prefix: string, options: Options): [string, Member][] =>
  Object.entries(options).flatMap(([key, member]) =>
    key.startsWith(prefix) ? [[key.slice(prefix.length), member as Member]] : [],
  )

export const jsComponent = defineBinding<Options>((element, options, scope) => {
  // By then its templates are bound, and it is in the document, where it can measure itself.
  queueMicrotask(() => guarded(() => scope.isDisposed || create(element, options, scope)))
})

function create(element: HTMLElement, options: Options, scope: Scope): void {
  const component = findComponent(options.name, scope, options.modules)
  let isCreated = false
  let changed: Record<string, unknown> = {}
  const takeChanged = () => [changed, (changed = {})][0]!
  const update = () => {
    if (!scope.isDisposed && Object.keys(changed).length > 0) instance?.updateProps?.(takeChanged())
  }
  for (const [name, value] of groupOf<Bound<unknown>>('value:', options)) {
    scope.watch(() => {
      changed[name] = snapshot(value(scope))
      if (isCreated) queueMicrotask(update)
    })
  }

  const fields = new Map(groupOf<BoundField>('field:', options))
  const setProps = (props: object) => {
    for (const [name, value] of Object.entries(props)) {
      const field = fields.get(name)
      if (!field) throw new Error(`The prop ${name} is not bound to anything that can be assigned.`)
      writeField(field(scope), value)
    }
  }
  const commands = groupOf<BoundCommand>('command:', options).map(
    ([name, command]) => [name, callable(command, scope)] as const,
  )
  const instance = component.create(
    element,
    takeChanged(),
    Object.fromEntries(commands),
    takeTemplates(element),
    setProps,
  )
  isCreated = true
  scope.onDispose(() => guarded(() => instance?.dispose?.()))
}

function takeTemplates(element: HTMLElement): Record<string, HTMLElement> {
  const holders = [...element.querySelectorAll<HTMLElement>(':scope > [data-template]')]
  for (const holder of holders) {
    holder.remove()
    holder.hidden = false
  }
  return Object.fromEntries(holders.map((holder) => [holder.dataset['template']!, holder]))
}
