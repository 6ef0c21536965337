import type { ControlDefinition } from './define-control.js'

/** What a view has written, before any of it is read as a property. */
export interface ControlUsage {
  /** For a tag with the control's own prefix: the rest of it. */
  readonly name?: string
  /** The id of the `@js` modules of the file that it stands in. */
  readonly modules?: number
  /** Without the common and the attached properties. */
  readonly attributes: readonly {
    readonly name: string
    readonly holds: 'nothing' | 'text' | 'value' | 'command'
  }[]
  readonly innerElements: readonly string[]
}

/** A control that is defined anew for each use. Its own `props` are those that every use has. */
export interface OpenControl extends ControlDefinition {
  /** Every tag with this prefix is a use of it too. */
  readonly prefix?: string
  forUse(usage: ControlUsage): ControlDefinition
}
