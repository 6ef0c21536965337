/** What is kept of a request: plain data of a bounded size, already masked. It is the page's state. */

export interface RequestSummary {
  readonly id: string
  /** On the server's clock, as in `14:05:09`. */
  readonly time: string
  readonly method: string
  readonly url: string
  readonly kind: 'Page' | 'Command' | 'Static command' | 'Upload' | 'Presenter' | 'API'
  /** Empty unless it is a postback whose command is known. */
  readonly command: string
  readonly outcome: 'ok' | 'warning' | 'error'
  /** The status, or what a postback's 200 stands for, such as `invalid`. */
  readonly status: string
  readonly milliseconds: number
  readonly queryCount: number
}

export interface InspectedRequest {
  readonly summary: RequestSummary
  readonly facts: readonly Fact[]
  /** As in `views/order.dothtml:12:30`. Commands that are alike in every way are one, in several places. */
  readonly places: readonly string[]
  readonly failure: Failure | null
  readonly errors: Excerpt<ValidationError>
  readonly steps: readonly Step[]
  readonly omittedSteps: number
  /** The request's body and the response's. */
  readonly bodies: readonly MessageBody[]
  readonly queries: Excerpt<Query>
  readonly queryMilliseconds: number
}

/** The first of a list that may be long. */
export interface Excerpt<Item> {
  readonly items: readonly Item[]
  readonly omitted: number
}

export interface Fact {
  readonly name: string
  readonly value: string
}

export interface Failure {
  readonly summary: string
  readonly detail: string
}

export interface ValidationError {
  readonly path: string
  readonly message: string
}

/** A row of the timeline. */
export interface Step {
  readonly kind: 'phase' | 'query' | 'call' | 'event'
  readonly name: string
  /** Since the request began. */
  readonly start: number
  readonly milliseconds: number
  readonly hasFailed: boolean
}

export interface MessageBody {
  readonly title: 'Request' | 'Response'
  readonly bytes: number
  /** What the changes are, or why there are none. */
  readonly note: string
  readonly changes: Excerpt<Change>
}

/** A line of a diff. Of a body that is no diff, each member is a `value`. */
export interface Change {
  readonly kind: 'changed' | 'added' | 'removed' | 'reordered' | 'value'
  readonly path: string
  /** JSON, or empty. */
  readonly before: string
  readonly after: string
  /** What it takes up in the message. */
  readonly bytes: number
}

export interface Query {
  readonly sql: string
  readonly milliseconds: number
  /** How often the request ran this very text. */
  readonly runs: number
  readonly hasFailed: boolean
}
