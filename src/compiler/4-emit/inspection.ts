import { Field, type OutputElement } from '../authoring/output.js'
import { memberAt } from '../rich-text/uses.js'
import { positionAt, type SourceFile, type Span } from '../source-file.js'

interface Source {
  readonly id: string
  readonly text: string
  readonly places: string[]
  readonly positions?: readonly number[]
}

/** What a page tells the inspector of itself. It is gathered in development only. */
export class Inspection {
  readonly #sources = new Map<string, Source>()
  readonly #passwords = new Set<string>()

  constructor(private readonly file: SourceFile) {}

  /** Commands that are alike in every way have one id, wherever they stand. */
  noteCommand(span: Span, source: Omit<Source, 'places'>): void {
    const origin = this.file.origin?.(span) ?? { file: this.file, span }
    const { line, column } = positionAt(origin.file, origin.span.start)
    const known = this.#sources.get(source.id)?.places ?? []
    const places = [...new Set([...known, `${origin.file.path}:${line}:${column}`])]
    this.#sources.set(source.id, { ...source, places })
  }

  noteElement({ attributes, behaviors }: OutputElement): void {
    const type = attributes.find(({ name }) => name.toLowerCase() === 'type')?.value.constant
    if (String(type).toLowerCase() !== 'password') return
    for (const option of behaviors.flatMap(({ options }) => Object.values(options))) {
      const member = option instanceof Field && memberAt(option.value.parts.lowered?.place)
      if (member) this.#passwords.add(member.slot.name)
    }
  }

  get table() {
    return { sources: [...this.#sources.values()], passwords: [...this.#passwords] }
  }
}
