/** What a script, in QuickJS, and the app say to each other. */
export type Fields = Record<string, unknown>

/** The name under which a rewritten script finds `lambda`. */
export const LAMBDA = '$dotwireLambda'

export interface Start {
  readonly user: Fields & { readonly roles: readonly string[] }
  readonly canSendEmail: boolean
  readonly command?: {
    readonly commandName: string
    readonly entityName: string
    readonly entityId: unknown
    readonly data: Fields
    readonly isBefore: boolean
  }
  readonly request?: {
    readonly method: string
    readonly path: string
    readonly route: Fields
    readonly query: Fields
    readonly headers: Fields
    readonly body: unknown
  }
}

export interface Call {
  readonly name: string
  readonly args: readonly unknown[]
}

/** `id` lets the app throw its own error again, if the script does not catch it. */
export type Reply = { readonly value?: unknown } | { readonly error: string; readonly id: number }

export type Capture = { readonly value?: unknown } | { readonly error: string }

export type Argument =
  | { readonly value?: unknown }
  | { readonly query: QueryPlan }
  | { readonly lambda: number; readonly captures: readonly Capture[] }

export interface Step {
  readonly method: string
  readonly args: readonly Argument[]
}

export interface QueryPlan {
  readonly entity: string
  readonly steps: readonly Step[]
}

export interface Answer {
  readonly status: number
  readonly kind: 'json' | 'text' | 'binary' | 'problem'
  readonly content?: string
  readonly contentType?: string
  readonly headers?: Fields
}

export interface Result {
  readonly returned?: unknown
  /** An interceptor's `data`, as it has left it. */
  readonly data?: Fields
  readonly answer?: Answer
}

export type Outcome =
  | ({ readonly kind: 'done' } & Result)
  | { readonly kind: 'refused' | 'faulty'; readonly message: string }
  | { readonly kind: 'uncaught'; readonly id: number }
