/** Where an editor's choices come from. An enum or a union of literals needs neither. */
export interface Choices {
  readonly options?: readonly (string | number)[]
  /** A list in the nearest data context that has this member. */
  readonly source?: string
  /** What is shown of each item of `source`. The default is `name`. */
  readonly displayProperty?: string
  /** What is stored of it. The default is `id`. */
  readonly valueProperty?: string
}

export interface Files {
  /** Extensions and media types, as in `.pdf,image/*`. */
  readonly accept?: string
  /** In megabytes. */
  readonly maxFileSize?: number
}

type None = Record<string, never>

/** The options of each built-in editor, by its name in `@UIHint`. */
export interface EditorOptions {
  text: None
  number: { readonly step?: number }
  email: None
  password: None
  phone: None
  url: None
  textArea: { readonly rows?: number }
  date: None
  dateTime: None
  time: None
  checkbox: None
  radio: Choices
  dropdown: Choices
  multiSelect: Choices
  file: Files & { readonly multiple?: boolean }
  tags: { readonly suggestions?: readonly string[]; readonly allowCustomTags?: boolean }
  autocomplete: Choices & {
    /** A method that a static command may call with the typed text, as in `Cities.search`. */
    readonly search?: string
    readonly minChars?: number
    /** Where a key is searched for: the member beside it that holds the chosen item's text. */
    readonly textProperty?: string
  }
  richText: { readonly toolbar?: readonly string[] }
  image: Files & {
    readonly maxWidth?: number
    readonly maxHeight?: number
    /** The member beside it that holds the address of the saved image. */
    readonly urlProperty?: string
  }
  treeSelect: Omit<Choices, 'options'> & {
    /** The default is `children`. */
    readonly childrenProperty?: string
    /** For a flat list: the member that holds the parent's value. */
    readonly parentProperty?: string
  }
  color: { readonly format?: 'hex' | 'rgb' }
  dateRange: {
    /** On a date: the member beside it that ends the range. */
    readonly endProperty?: string
  }
}
