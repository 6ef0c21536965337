import type { Span } from '../source-file.js'
import type { Expression, TypeSyntax } from './expression-tree.js'

export interface Markup {
  readonly directives: readonly Directive[]
  readonly nodes: readonly MarkupNode[]
}

/** A class or module named by a directive: `Demo.Calculator, Demo`, `List<int>` or `../app/sum.js`. */
export type TypeReference =
  TypeSyntax | { readonly kind: 'module'; readonly path: string; readonly span: Span }

/** A directive with a syntax error is reported and left out. */
export type Directive = { readonly span: Span } & (
  | { readonly kind: 'viewModel' | 'baseType'; readonly type: TypeReference }
  | { readonly kind: 'service'; readonly name: string; readonly type: TypeReference }
  | { readonly kind: 'import'; readonly alias?: string; readonly type: TypeReference }
  | {
      readonly kind: 'route' | 'masterPage' | 'js' | 'wrapperTag'
      readonly value: string
      readonly valueSpan: Span
    }
  | { readonly kind: 'noWrapperTag' | 'resourceType' | 'resourceNamespace' }
  | {
      readonly kind: 'property'
      readonly name: string
      readonly type: TypeSyntax
      readonly initial?: Expression
      /** `MarkupOptionsAttribute.Required = true` */
      readonly options: readonly { readonly name: string; readonly value: Expression }[]
    }
)

export type MarkupNode = Element | Text | Verbatim | Binding

export interface Element {
  readonly kind: 'element'
  /** As written, prefix included: `div`, `dot:Button`, `PostBack.Handlers`. */
  readonly name: string
  readonly nameSpan: Span
  readonly attributes: readonly Attribute[]
  readonly children: readonly MarkupNode[]
  readonly span: Span
}

export interface Attribute {
  readonly name: string
  readonly nameSpan: Span
  /**
   * Absent for a bare name. `"{value: a}"` is one binding, `"/a/{{value: id}}"` is text and a
   * binding, and `""` is empty. Text has its entities decoded.
   */
  readonly value?: readonly (string | Binding)[]
  readonly span: Span
}

/** Text as HTML, entities untouched. CDATA arrives encoded; a raw-text element has one such child. */
export interface Text {
  readonly kind: 'text'
  readonly html: string
  readonly span: Span
}

/** An HTML comment, doctype or processing instruction, with its delimiters. */
export interface Verbatim {
  readonly kind: 'comment' | 'doctype' | 'instruction'
  readonly html: string
  readonly span: Span
}

export type BindingKind =
  'value' | 'resource' | 'command' | 'staticCommand' | 'controlProperty' | 'controlCommand'

/** A binding with any syntax error, an unknown kind included, has the expression `invalid`. */
export interface Binding {
  readonly kind: 'binding'
  readonly bindingKind: BindingKind
  readonly expression: Expression
  readonly span: Span
}

export const isBlank = (node: MarkupNode): boolean =>
  node.kind === 'comment' || (node.kind === 'text' && node.html.trim() === '')

/** `onload` and `onerror` are not: those events may be over before any script runs. */
export const isInlineHandler = (attribute: string): boolean =>
  /^on(?!load$|error$)[a-z]+$/i.test(attribute)
