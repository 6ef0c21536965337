import {
  defineBinding,
  onCommandErrors,
  writeField,
  type Bound,
  type BoundCommand,
  type BoundField,
} from '../../client/index.js'
import { openStep, stepAfter, stepBefore } from './positions.js'
import { fieldsIn, fieldsShownIn, focusFirstOf, type StepField } from './step-fields.client.js'
import { indexOf, StepperView } from './stepper-view.client.js'

interface Options {
  readonly wanted: Bound<number | null | undefined>
  /** Without one, `wanted` is only where it starts. */
  readonly field?: BoundField
  readonly included: Bound<boolean[]>
  readonly isEnabled: Bound<boolean>
  /** Fails if there are errors in the fields that its argument lists. */
  readonly check?: BoundCommand
  readonly finish?: BoundCommand
  readonly changed?: BoundCommand
}

export const stepper = /* @__PURE__ */ defineBinding<Options>((root, options, scope) => {
  const { field, included, check, finish, changed } = options
  const view = new StepperView(root)
  let ownIndex = options.wanted(scope)
  const current = () => openStep(included(scope), field ? options.wanted(scope) : ownIndex)
  let shown = current()
  let furthest = shown
  /** How many of its own buttons' commands are running. */
  let running = 0

  function show(): void {
    shown = current()
    furthest = Math.max(furthest, shown)
    const isEnabled = options.isEnabled(scope)
    view.show({ included: included(scope), open: shown, furthest, isEnabled })
  }

  function open(index: number): void {
    if (field) writeField(field(scope), index, { isInput: false })
    ownIndex = index
    show()
  }

  function goTo(index: number): void {
    if (index < 0) return
    const isChange = index !== shown
    open(index)
    view.focusHeading(shown)
    if (isChange) void changed?.(scope)
  }

  /** Gives whether it succeeded. If not, the user has been told why. */
  async function run(command: BoundCommand, event: Event, args?: unknown[]): Promise<boolean> {
    running++
    const succeeded = await command(scope, event, args).then(
      () => true,
      () => false,
    )
    running--
    return succeeded && !scope.isDisposed
  }

  /** Checks the open step and any that are jumped over. What is typed may change which one is next. */
  async function advance(event: Event, target: () => number): Promise<void> {
    if (running > 0) return
    const from = shown
    const isPassed = (panel: HTMLElement) =>
      shown === from && indexOf(panel) >= from && indexOf(panel) < target()
    const fields = () =>
      view.panels
        .filter(isPassed)
        .flatMap(fieldsShownIn)
        .map((it) => it.field())
    const isValid = !check || (await run(check, event, [fields]))
    if (isValid && shown === from) goTo(target())
  }

  view.button('back')!.addEventListener('click', () => goTo(stepBefore(included(scope), shown)))
  view.button('next')!.addEventListener('click', (event) => {
    const from = shown
    void advance(event, () => stepAfter(included(scope), from))
  })
  view.button('finish')?.addEventListener('click', (event) => void run(finish!, event))
  view.list.addEventListener('click', (event) => {
    const button = (event.target as Element).closest('button')
    if (!button || button.disabled) return
    const index = indexOf(button.parentElement!)
    if (index > shown) void advance(event, () => index)
    else goTo(index)
  })

  onCommandErrors(scope, (hasError) => {
    const isInvalid = (it: StepField) => hasError(it.field())
    const firstWith = (fieldsOf: typeof fieldsIn) =>
      view.panels.find((panel) => fieldsOf(panel).some(isInvalid))
    const panel = firstWith(fieldsShownIn) ?? firstWith(fieldsIn)
    // Another command, such as one that runs as the user types, must not take the focus away.
    if (!panel || (indexOf(panel) === shown && running === 0)) return
    open(indexOf(panel))
    const focus = () => focusFirstOf(fieldsIn(panel).filter(isInvalid)) || view.focusHeading(shown)
    // By then other Steppers have opened their steps too. The one that was used has the last word.
    queueMicrotask(running > 0 ? () => queueMicrotask(focus) : focus)
  })

  scope.watch(() => {
    const before = shown
    const active = document.activeElement
    show()
    const takesFocus = shown !== before && (root.contains(active) || active === document.body)
    // By then the steps that come or go with this change have done so.
    queueMicrotask(() => {
      if (scope.isDisposed) return
      show()
      if (takesFocus) view.focusHeading(shown)
    })
  })
})
