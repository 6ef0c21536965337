import { reportUnreadable, type BoundField } from '../../client/index.js'
import type { OptionList } from './option-list.client.js'

/** Typed text that is none of the options. It stays in the input, as an error that blocks saving. */
export class UnmatchedText {
  #end: (() => void) | undefined

  constructor(
    private readonly list: OptionList,
    private readonly field: BoundField,
    /** Takes the text away, as after a command that does not validate. */
    private readonly discard: () => void,
  ) {
    const { frame } = list
    frame.listen(frame.root, 'input', () => this.withdraw())
    frame.scope.onDispose(() => this.withdraw())
  }

  report(): void {
    const { frame } = this.list
    const [owner, key] = this.field(frame.scope)
    if (this.#end || !owner) return
    this.#end = reportUnreadable({
      error: { owner, key, message: this.list.caption('ChooseFromList') },
      reset: () => {
        this.withdraw()
        if (!frame.hasFocus) this.discard()
      },
    })
    frame.root.toggleAttribute('data-unmatched', true)
  }

  withdraw(): void {
    this.#end?.()
    this.#end = undefined
    this.list.frame.root.removeAttribute('data-unmatched')
  }
}
