import type { Locale } from '../common/format/locale.js'
import type { ObjectType, StateType, Tuple } from '../common/state/state-type.js'
import type { CompiledSubscription } from './live/feed.js'
import type { PageResources } from './pipeline/resources.js'
import type { RequestContext } from './request-context.js'
import type { Token } from './services/token.js'

/** What the compiler makes of a view. */
export interface CompiledPage {
  readonly view: string
  readonly route: string
  readonly state: ObjectType
  readonly shape: string
  /** A hash of its browser modules, which give the slots of its resources their meaning. */
  readonly viewHash: string
  /** The hooks of a viewmodel that does not extend `ViewModelBase`. */
  readonly hooks: readonly string[]
  readonly typesWithRules: readonly ObjectType[]
  /** Hashes for the Content-Security-Policy. */
  readonly inlineScripts: readonly string[]
  readonly inlineStyles: readonly string[]
  readonly hasStyleAttributes: boolean
  readonly hasUpdatedParts?: boolean
  /** If it has a `SpaContentPlaceHolder`. */
  readonly spa?: { readonly placeholders: string; readonly view: string }
  readonly commands: ReadonlyMap<string, CompiledCommand>
  readonly calls: ReadonlyMap<string, CompiledCall>
  readonly subscriptions?: ReadonlyMap<string, CompiledSubscription>
  /** In development only. */
  readonly inspection?: {
    readonly sources: readonly CommandSource[]
    /** The names of the members that its password boxes are bound to. */
    readonly passwords: readonly string[]
  }
  /** Computes the resource bindings, which may wait. Rendering itself never does. */
  evaluate?(viewModel: object, resources: PageResources, runtime: Runtime): Promise<void>
  render(
    viewModel: object,
    resources: PageResources,
    runtime: Runtime,
    slots: { readonly styles?: string; readonly head: string; readonly data: string },
  ): string
}

/** Where a command or a static command's call was written. */
export interface CommandSource {
  readonly id: string
  readonly text: string
  /** As in `views/order.dothtml:12:30`. */
  readonly places: readonly string[]
  /** For a call: the index of each posted argument among the method's, of which some are services. */
  readonly positions?: readonly number[]
}

/** What generated code may ask of the request. */
export interface Runtime {
  readonly locale: Locale
  readonly context: RequestContext
  service(token: Token): unknown
  grant(callId: string): string
  conceal(key: unknown): string
}

/** A command's data contexts, from the innermost outwards. */
export interface ContextChain {
  readonly parent?: ContextChain
  readonly root: object
  readonly data: unknown
  readonly index?: number
  readonly list?: readonly unknown[]
}

type Binding = (
  chain: ContextChain,
  runtime: Runtime,
  args?: readonly unknown[],
) => Promise<unknown>

/** A condition, a data context or a list around a command. */
export interface CommandFrame {
  readonly mode: 'when' | 'with' | 'each'
  readonly source: Binding
  /** Whether the posted state alone determines the source. */
  readonly isPosted: boolean
  readonly key?: (item: unknown, runtime: Runtime) => string | number | undefined
  /** For a data set: the name of its rows' primary key, if it has one. */
  readonly keyName?: Binding
  /** If it recurs: the frames from just inside it to each place where it does, by that place's id. */
  readonly loops?: Readonly<Record<number, readonly CommandFrame[]>>
}

export interface CompiledCommand {
  /** Its text in the view. */
  readonly binding: string
  readonly frames: readonly CommandFrame[]
  /** The members that lead to its data context. */
  readonly pathMembers: readonly string[]
  /** For a command that is a lambda. */
  readonly args?: Tuple
  /** Only if its control asks for what it returns. */
  readonly result?: StateType
  /** Absent if validation is off. */
  readonly validationTarget?: Binding
  readonly run: Binding
}

/** A static command's call of one method. */
export interface CompiledCall {
  readonly args: Tuple
  readonly names: readonly string[]
  readonly result?: StateType
  /** Whether it stands in a branch that the server shows to some users only. */
  readonly needsGrant: boolean
  readonly guards: readonly ((runtime: Runtime) => Promise<unknown>)[]
  readonly method: string
  /** The service, or the class of a static method. */
  receiver(runtime: Runtime): unknown
  invoke(receiver: unknown, args: readonly unknown[], runtime: Runtime): unknown
}
