import type { Expression } from '../1-parse/expression-tree.js'
import type { Text, Verbatim } from '../1-parse/markup-tree.js'
import type { AppSymbol } from '../app/app-symbols.js'
import type { ControlDefinition } from '../authoring/define-control.js'
import type { Output } from '../authoring/output.js'
import type { Accepts } from '../authoring/prop.js'
import type { Code, ModuleExport } from '../code/code.js'
import type { Span } from '../source-file.js'
import type { Sources } from './sources.js'
import type { ControlUse } from './control-use.js'
import type { Heading } from './directives.js'
import type { Question } from './generators/questions.js'
import type { SlotContents } from './masters.js'

/** A view with its masters, controls and data contexts worked out, but no types yet. */
export interface View {
  /** All the files that it is made of. */
  readonly file: Sources
  /** Absent for a master or a markup control, which is only checked. */
  readonly route?: { readonly pattern: string; readonly span: Span }
  readonly viewModel: Declaration
  readonly declarations: readonly Declaration[]
  /** The files whose types it has been given so far. An edit that none of them reaches leaves it as it is. */
  readonly modules: Set<string>
  readonly restClients: ReadonlyMap<string, ModuleExport>
  readonly root: Scope
  /** Parents come before their children, and a scope's source before what reads the scope. */
  readonly scopes: readonly Scope[]
  readonly bindings: readonly BoundBinding[]
  readonly nodes: readonly ViewNode[]
  /** What its generators have yet to be told. While there is any, the view is incomplete. */
  readonly questions: readonly Question[]
  /** The types whose members generators have labelled, with the labels that they made up, by name. */
  readonly generatedFrom: ReadonlyMap<string, Readonly<Record<string, string>>>
  /** The stylesheets that generators ask for. */
  readonly requirements: readonly Output[]
}

/** A type that a directive names: of a viewmodel, a service or a control's property. */
export interface Declaration {
  /** The class or constant, for what is resolved at run time. */
  readonly token?: AppSymbol
  readonly type: Code
  readonly span: Span
}

/** One use of one file within a page. It decides what the names in a binding mean. */
export interface Unit {
  readonly heading: Heading
  /** `_root`: in a markup control, the control's own data context. */
  readonly root: Scope
  readonly control?: ControlUse
  /** For a markup control, where it is used. */
  readonly caller?: Unit
  /** For a master, what its page puts into the slots. */
  readonly contents?: SlotContents
}

/** One level of the data context stack. */
export type Scope =
  | { readonly kind: 'root'; readonly parent?: undefined; readonly source?: undefined }
  | { readonly kind: 'context' | 'item'; readonly parent: Scope; readonly source: BoundBinding }

export interface BoundBinding {
  readonly kind: 'value' | 'resource' | 'command' | 'staticCommand'
  readonly expression: Expression
  readonly text: string
  readonly unit: Unit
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
  /** The type that it has to fit or, for a command, the function type that gives its parameters. */
  readonly declaration?: Pick<Declaration, 'type'>
  /** If it does not compile, it is left out instead of reported. */
  readonly isOptional?: boolean
  /** Its value is not its expression's, but this use's properties as one object. */
  readonly passes?: ControlUse
}

export type ViewNode =
  Text | Verbatim | { readonly kind: 'binding'; readonly binding: BoundBinding } | ViewElement

export type Constant = string | number | boolean

export type PropertyValue =
  | { readonly kind: 'constant'; readonly value: Constant }
  | { readonly kind: 'binding'; readonly binding: BoundBinding }
  | { readonly kind: 'parts'; readonly parts: readonly (string | BoundBinding)[] }
  | { readonly kind: 'template'; readonly nodes: readonly ViewNode[] }
  | { readonly kind: 'elements'; readonly elements: readonly ViewElement[] }
  | { readonly kind: 'group'; readonly members: readonly Setting[] }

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
  readonly body?: ControlBody
  /** The data contexts that it opens on its properties, by the property. */
  readonly scopes: ReadonlyMap<string, Scope>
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

/** The content of a markup control's file. */
export interface ControlBody {
  readonly nodes: readonly ViewNode[]
  /** For a recursive control. The inner use has no nodes: it repeats those of the outer one. */
  readonly frame?: {
    readonly scope: Scope
    readonly source: BoundBinding
    readonly isRepeat: boolean
  }
}

export const ancestorsOf = (scope: Scope): Scope[] =>
  scope.parent ? [scope, ...ancestorsOf(scope.parent)] : [scope]

export const constantOf = (setting: Setting | undefined): Constant | undefined =>
  setting?.value.kind === 'constant' ? setting.value.value : undefined
