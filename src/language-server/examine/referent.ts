import type { AppSymbol } from '../../compiler/app/app-symbols.js'
import type { App } from '../../compiler/app/app.js'
import { NO_SPAN, type SourceFile, type Span } from '../../compiler/source-file.js'
import type { MemberInfo } from '../../compiler/typescript/member-info.js'
import type { Place } from '../../compiler/typescript/place.js'
import type { ValueType } from '../../compiler/typescript/value-type.js'

/** A range of one of the app's files, or of a library's. */
export interface Spot {
  readonly file: SourceFile
  readonly span: Span
}

export interface Description {
  /** One line of TypeScript, or of markup. */
  readonly signature: string
  /** Markdown. */
  readonly notes?: string
}

/** What a name in a view stands for. Hover, completion and navigation all start from one. */
export interface Referent {
  readonly kind:
    | 'field'
    | 'method'
    | 'export'
    | 'variable'
    | 'control'
    | 'property'
    | 'declaredProperty'
    | 'service'
    | 'file'
    | 'value'
    | 'keyword'
  /** As it is declared. A view may spell it otherwise. */
  readonly name: string
  /** For a member: the type that it is read from. */
  readonly owner?: ValueType
  /** Each of these may cost questions to the checker. */
  describe(): Description
  declarations?(): readonly Spot[]
}

/** A name as it is written in a view. */
export interface Mention {
  readonly span: Span
  readonly referent: Referent
  /** In `{ name }`, one word is a key and a variable. This says which of them is meant. */
  readonly shorthand?: 'key' | 'variable'
  /** For a name without a receiver: whether a variable or an export would take another's place. */
  readonly isTaken?: (name: string) => boolean
}

export const spotOf = ({ fileName, text, span }: Place, app: App): Spot => ({
  file: { path: app.pathOf(fileName), text },
  span,
})

export const startOf = (file: SourceFile): Spot => ({ file, span: NO_SPAN })

export const keyOf = ({ file, span }: Spot): string => `${file.path}:${span.start}`

export const typed = (name: string, type: ValueType | undefined): string =>
  type ? `${name}: ${type.text}` : name

export const plain = (
  kind: Referent['kind'],
  name: string,
  signature = name,
  notes?: string,
): Referent => ({ kind, name, describe: () => ({ signature, notes }) })

export const declaredAt = (referent: Referent, ...spots: Spot[]): Referent => ({
  ...referent,
  declarations: () => spots,
})

export const memberReferent = (member: MemberInfo, owner: ValueType, app: App): Referent => ({
  kind: member.isMethod ? 'method' : 'field',
  name: member.name,
  owner,
  describe: () => ({ signature: typed(member.name, member.type), notes: member.documentation }),
  declarations: () => member.places.map((place) => spotOf(place, app)),
})

export const exportReferent = (symbol: AppSymbol, app: App): Referent => ({
  kind: 'export',
  name: symbol.name,
  describe: () => ({
    signature:
      symbol.kind === 'value' ? typed(symbol.name, symbol.type()) : `${symbol.kind} ${symbol.name}`,
    notes: symbol.documentation(),
  }),
  declarations: () => symbol.places().map((place) => spotOf(place, app)),
})
