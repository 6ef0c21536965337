/** Runs the `data-bind` attributes and `ko` comments that a view's author wrote. */
import ko from 'knockout'
import { contentBinding } from '../binding.js'
import { hooks } from '../view/provider.js'
import { contextOf } from './contexts.js'
import { typedInput } from './typed-input.js'

type Accessors = Record<string, () => unknown>

/** Gives the object that has a name, as Knockout's `with ($context) with ($data)` would find it. */
type Lookup = (name: string, isOptional?: boolean) => unknown

interface Options {
  readonly names: string
  readonly compiled: () => (lookup: Lookup, element: Node) => Accessors
}

hooks.rootContext = contextOf
// For handlers in scripts that are not bundled, and so cannot import it.
Object.assign(globalThis, { ko })

let isLoading = document.readyState !== 'complete'
const scriptsHaveRun = new Promise<void>((resolve) => {
  const finish = () => {
    isLoading = false
    resolve()
  }
  for (const event of ['DOMContentLoaded', 'load']) addEventListener(event, finish, { once: true })
})

export const handWritten = /* @__PURE__ */ contentBinding<Options>((node, options, scope) => {
  const walked = ko.contextFor(node) as ko.BindingContext | undefined
  // Dotwire removes its own rows without telling Knockout.
  if (!walked) scope.onDispose(() => clean(node))

  const bind = () => scope.isDisposed || apply(node, options, walked ?? contextOf(scope))
  // A script further down the page may still register the handler.
  const isUnknown = (name: string) => !ko.getBindingHandler(name)
  const loading = hooks.loading ?? (isLoading ? scriptsHaveRun : undefined)
  if (loading && options.names.split(' ').some(isUnknown))
    void loading.then(() => hooks.whileBinding(bind))
  else bind()
})

function apply(node: Element | Comment, { compiled }: Options, context: ko.BindingContext): void {
  let guard: ReturnType<typeof typedInput> | undefined
  const accessors = () => {
    const all = compiled()(lookupIn(context), node)
    for (const name of ['value', 'textInput']) {
      const accessor = all[name]
      if (accessor) all[name] = () => (guard ??= typedInput(node))(accessor())
    }
    return all
  }

  try {
    const { bindingContextForDescendants: inner } = ko.applyBindingAccessorsToNode(
      node,
      accessors,
      context,
    ) as unknown as { bindingContextForDescendants: ko.BindingContext | false }
    if (inner && !(node instanceof HTMLTextAreaElement)) ko.applyBindingsToDescendants(inner, node)
  } catch (error) {
    // One broken binding must not freeze the rest of the page.
    reportError(error)
  }
}

const lookupIn =
  (context: ko.BindingContext): Lookup =>
  (name, isOptional) => {
    const data: unknown = context.$data
    const holders = [data == null ? {} : (Object(data) as object), context, globalThis]
    const holder = holders.find((candidate) => name in candidate)
    if (!holder && !isOptional) throw new ReferenceError(`${name} is not defined`)
    return holder ?? {}
  }

function clean(node: Element | Comment): void {
  const content = node instanceof Comment ? ko.virtualElements.childNodes(node) : []
  for (const part of [node, ...content]) ko.cleanNode(part)
}
