import type { Expression } from '../1-parse/expression-tree.js'
import type { Text, Verbatim } from '../1-parse/markup-tree.js'
import type { AppSymbol } from '../app/app-symbols.js'
import type { ControlDefinition } from '../authoring/define-control.js'
import type { Accepts } from '../authoring/prop.js'
import type { Code } from '../code/code.js'
import type { SourceFile, Span } from '../source-file.js'
import type { ViewNames } from './view-names.js'

/** A view with its directives, controls and data contexts worked out, but no types yet. */
export interface View {
  readonly file: SourceFile
  readonly route: { readonly pattern: string; readonly span: Span }
  /** Absent for `@viewModel object`. */
  readonly viewModel?: AppSymbol
  readonly viewModelType: Code
  readonly viewModelSpan: Span
  readonly services: ReadonlyMap<string, Service>
  readonly names: ViewNames
  readonly root: Scope
  /** Parents come before their children, and a scope's source before what reads the scope. */
  readonly scopes: readonly Scope[]
  readonly bindings: readonly BoundBinding[]
  readonly nodes: readonly ViewNode[]
}

export interface Service {
  /** Absent if the directive names nothing, which has been reported. */
  readonly token?: AppSymbol
  readonly type: Code
  readonly span: Span
}

/** One level of the data context stack. */
export type Scope =
  | { readonly kind: 'root'; readonly parent?: undefined; readonly source?: undefined }
  | { readonly kind: 'context' | 'item'; readonly parent: Scope; readonly source: BoundBinding }

export interface BoundBinding {
  readonly kind: 'value' | 'resource' | 'command' | 'staticCommand'
  readonly expression: Expression
  readonly text: string
  readonly scope: Scope
  /** The `IncludeInPage` bindings around it, which narrow its types. */
  readonly conditions: readonly BoundBinding[]
  readonly usage: Usage
}

/** What the property asks of its binding. */
export interface Usage {
  readonly property: string
  readonly accepts?: Accepts
  readonly access?: 'field' | 'twoWay'
}

export type ViewNode =
  Text | Verbatim | { readonly kind: 'binding'; readonly binding: BoundBinding } | ViewElement

export type Constant = string | number | boolean

export type PropertyValue =
  | { readonly kind: 'constant'; readonly value: Constant }
  | { readonly kind: 'binding'; readonly binding: BoundBinding }
  | { readonly kind: 'parts'; readonly parts: readonly (string | BoundBinding)[] }
  | { readonly kind: 'template'; readonly scope: Scope; readonly nodes: readonly ViewNode[] }

export interface Setting {
  readonly name: string
  readonly span: Span
  readonly value: PropertyValue
}

export interface ViewElement {
  readonly kind: 'element'
  readonly name: string
  readonly span: Span
  readonly control?: ControlDefinition
  /** The scope that its own `DataContext` opens. */
  readonly dataContext?: Scope
  /** The control's properties, the common ones and the attached ones, by their declared names. */
  readonly properties: ReadonlyMap<string, Setting>
  /** Attached properties of its ancestors. */
  readonly inherited: ReadonlyMap<string, Setting>
  readonly attributes: readonly Setting[]
  readonly classes: readonly Setting[]
  readonly styles: readonly Setting[]
  readonly events: readonly Setting[]
  readonly children: readonly ViewNode[]
}

export const ancestorsOf = (scope: Scope): Scope[] =>
  scope.parent ? [scope, ...ancestorsOf(scope.parent)] : [scope]
