import { stepAfter, stepBefore } from './positions.js'

interface Progress {
  readonly included: readonly boolean[]
  readonly open: number
  /** The last step that the user has got to. */
  readonly furthest: number
  readonly isEnabled: boolean
}

export const indexOf = (element: HTMLElement): number => Number(element.dataset['step'])

/** A Stepper's own elements. They are looked up each time, since steps come and go. */
export class StepperView {
  constructor(private readonly root: HTMLElement) {}

  get list(): HTMLElement {
    return this.root.firstElementChild as HTMLElement
  }

  get panels(): HTMLElement[] {
    return childrenOf(this.root).filter((child) => child.matches('.dotwire-step'))
  }

  button(action: 'back' | 'next' | 'finish'): HTMLElement | undefined {
    return childrenOf(this.root.lastElementChild!).find((it) => it.dataset['action'] === action)
  }

  panel(index: number): HTMLElement | undefined {
    return this.panels.find((panel) => indexOf(panel) === index)
  }

  focusHeading(index: number): void {
    ;(this.panel(index)?.firstElementChild as HTMLElement | undefined)?.focus()
  }

  show({ included, open, furthest, isEnabled }: Progress): void {
    for (const item of childrenOf(this.list)) {
      const index = indexOf(item)
      if (index === open) item.setAttribute('aria-current', 'step')
      else item.removeAttribute('aria-current')
      item.toggleAttribute('data-finished', index < furthest && index !== open)
      item.firstElementChild!.toggleAttribute('disabled', index > furthest || !isEnabled)
    }
    for (const panel of this.panels) panel.hidden = indexOf(panel) !== open

    const isLast = stepAfter(included, open) < 0
    this.button('back')!.hidden = stepBefore(included, open) < 0
    this.button('next')!.hidden = isLast
    this.button('finish')?.toggleAttribute('hidden', !isLast)
  }
}

const childrenOf = (parent: Element) => [...parent.children] as HTMLElement[]
