import { literal } from '../code/code.js'

type Piece = { readonly kind: 'html' | 'expression' | 'statement'; readonly text: string }

/** Writes a stretch of markup twice: as the server's code, and as the browser's template. */
export class MarkupWriter {
  template = ''
  readonly #pieces: Piece[] = []

  both(html: string): void {
    this.template += html
    this.rendered(html)
  }

  rendered(html: string): void {
    this.#add({ kind: 'html', text: html })
  }

  expression(code: string): void {
    this.#add({ kind: 'expression', text: code })
  }

  statement(code: string): void {
    this.#add({ kind: 'statement', text: code })
  }

  append(other: MarkupWriter): void {
    this.template += other.template
    this.appendRendered(other)
  }

  appendRendered(other: MarkupWriter): void {
    for (const piece of other.#pieces) this.#add(piece)
  }

  /** Statements that append to `$h`. */
  get code(): string {
    return this.#pieces
      .map(({ kind, text }, index) => {
        if (kind === 'statement') return `\n${text}`
        const continues = index > 0 && this.#pieces[index - 1]!.kind !== 'statement'
        return `${continues ? ' + ' : '\n$h += '}${kind === 'html' ? literal(text) : text}`
      })
      .join('')
  }

  /** Neighbouring constants are joined now, not on every request. */
  #add(piece: Piece): void {
    const last = this.#pieces.at(-1)
    if (piece.kind === 'html' && last?.kind === 'html') {
      this.#pieces[this.#pieces.length - 1] = { kind: 'html', text: last.text + piece.text }
    } else if (piece.text) {
      this.#pieces.push(piece)
    }
  }
}
