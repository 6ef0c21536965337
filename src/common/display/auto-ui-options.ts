import type { MetadataProvider, PropertyDescription } from './descriptions.js'
import type {
  Attributes,
  AttributeValue,
  Generated,
  GeneratedBinding,
  GeneratedTag,
  GeneratedText,
} from './generated.js'

/** A member, at the place in a view where something is generated for it. */
export interface ShownMember {
  readonly property: PropertyDescription
  /** Its expression, such as `address.street`. */
  readonly path: string
  /** A binding of `path`. */
  readonly value: GeneratedBinding
  readonly label: GeneratedText
  /** For an input: its ID and what labels it. For a column: its header, width and sorting. */
  readonly attributes: Attributes
}

export interface EditedMember extends ShownMember {
  /** For the editor's `Enabled` and `Changed`. */
  readonly enabled: AttributeValue
  readonly changed: AttributeValue
}

/** Gives a member's editor, or nothing to leave it to the next provider. */
export type EditorProvider = (member: EditedMember) => GeneratedTag | false | undefined

/** Gives a member's column, or nothing to leave it to the next provider. */
export type ColumnProvider = (member: ShownMember) => GeneratedTag | false | undefined

/** The parts of a field, tied together by their IDs. A form builder arranges them. */
export interface FormField {
  readonly property: PropertyDescription
  /** A binding of the member. */
  readonly value: GeneratedBinding
  /** What the editor looks like. `value` is text that cannot be edited. */
  readonly kind: 'input' | 'textArea' | 'select' | 'checkbox' | 'value' | 'other'
  readonly isRequired: boolean
  readonly label: GeneratedTag
  readonly editor: GeneratedTag
  readonly description: GeneratedTag | undefined
  readonly errors: GeneratedTag
}

export interface FormBuilder {
  /** Around the fields of a form, of a group or of a nested object. */
  fields(content: Generated): GeneratedTag
  field(field: FormField): GeneratedTag
  /** Places a `<fieldset>` among the fields. By default it stands there as it is. */
  section?(fieldset: GeneratedTag): Generated
}

export interface AutoUIOptions {
  /**
   * Each may give a member's editor. They are asked in order, before the built-in ones, and the
   * first answer counts.
   */
  readonly editors?: readonly EditorProvider[]
  /** Each may give a member's column in a grid, and is asked as the editors are. */
  readonly columns?: readonly ColumnProvider[]
  /** Each is asked about every member, and sees what the decorators and the earlier ones said. */
  readonly metadata?: readonly MetadataProvider[]
  /** Form builders, by the name that a form gives as its `Layout`. */
  readonly layouts?: Readonly<Record<string, FormBuilder>>
  /**
   * The layout of forms that name none. The default is `Responsive`, and `Table` for `dd:`
   * controls.
   */
  readonly defaultLayout?: string
}
