import type { FieldDisplay } from '../../common/display/field-display.js'
import { remembered } from '../../common/remembered.js'
import type { ClassInfo } from './class-info.js'
import type { MemberInfo } from './member-info.js'
import type { ValueType } from './value-type.js'

/** What counts as if decorators had said it. */
export interface MemberNote {
  readonly marks: readonly string[]
  readonly display: FieldDisplay
}

interface Entry {
  /** The ids of the class that the note is for, and of its bases. */
  readonly lineage: readonly string[]
  readonly note: MemberNote
}

/** What is said of classes outside their source, as in a model file. It holds for all programs of one reading. */
export class MemberNotes {
  readonly #byDeclaration = new Map<string, Entry[]>()
  readonly #classes = new Set<string>()

  add(info: ClassInfo, notes: ReadonlyMap<string, MemberNote>): void {
    const lineage = info.lineage.map(({ id }) => id)
    this.#classes.add(info.id)
    for (const [name, note] of notes) {
      for (const id of info.instanceType.member(name)?.ids ?? [])
        remembered(this.#byDeclaration, id, () => []).push({ lineage, note })
    }
  }

  hasClass({ id }: ClassInfo): boolean {
    return this.#classes.has(id)
  }

  /** A base class may hold any of its subclasses, and `Pick` or a spread any class at all. */
  on(member: MemberInfo, owner: ValueType): MemberNote[] {
    if (this.#classes.size === 0) return []
    const entries = member.ids.flatMap((id) => this.#byDeclaration.get(id) ?? [])
    const info = entries.length > 0 ? owner.classInfo : undefined
    const applies = ({ lineage }: Entry) =>
      !info || lineage.includes(info.id) || info.lineage.some(({ id }) => id === lineage.at(-1))
    return entries.filter(applies).map(({ note }) => note)
  }

  /** For telling whether a view has to be compiled again. */
  toJSON(): unknown {
    return [...this.#byDeclaration.values()]
  }
}
