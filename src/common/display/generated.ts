/** DotHTML that code writes. It is compiled as if the view had it. Strings are text, never markup. */
export type Generated =
  GeneratedTag | GeneratedBinding | WrittenText | string | false | undefined | readonly Generated[]

export interface GeneratedTag {
  readonly kind: 'tag'
  readonly name: string
  /** Of two with one name the later counts, but classes and styles add up. */
  readonly attributes: readonly (readonly [name: string, value: AttributeValue])[]
  readonly children: readonly Generated[]
  /** @internal What an error in it is said to be about. */
  readonly about?: string
  /** @internal For an element of a template: where the view has it. */
  readonly origin?: object
}

export interface GeneratedBinding {
  readonly kind: 'binding'
  /** Without its braces: `value: name`. */
  readonly text: string
}

/** A text that may depend on the request's language. */
export type GeneratedText = string | GeneratedBinding

/** `undefined` leaves the attribute out. The parts of a list are joined. */
export type AttributeValue =
  GeneratedText | WrittenValue | number | boolean | undefined | readonly AttributeValue[]

export type Attributes = Readonly<Record<string, AttributeValue>>

/** An attribute's value from the view. Its errors stay where it was written. */
export interface WrittenValue {
  readonly kind: 'writtenValue'
  /** @internal Set if it has no binding. */
  readonly constant?: string
  /** @internal If it is one binding: its expression, to be used in a value binding. */
  readonly code?: string
  /** @internal */
  readonly attribute: object
}

/** Text, a comment or a binding in a template of the view. Its elements are tags. */
export interface WrittenText {
  readonly kind: 'writtenText'
  /** @internal */
  readonly isBlank: boolean
  /** @internal */
  readonly node: object
}

export type WrittenNode = GeneratedTag | WrittenText
