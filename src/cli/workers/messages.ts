/** What a worker may ask the primary, which answers each with a yes or a no. */
export type Question =
  | { readonly dotwire: 'claim'; readonly key: string }
  | {
      readonly dotwire: 'admits'
      readonly key: string
      readonly limit: number
      readonly windowMs: number
    }
  /** No connection follows the answer. */
  | { readonly dotwire: 'leave' }

export interface Published {
  readonly dotwire: 'published'
  readonly topic: string
  readonly message: string
}

/** The app's own code may use the same channel, so the kind has a name that it will not. */
export type ToPrimary =
  | { readonly dotwire: 'refund'; readonly key: string }
  | Question
  | Published
  | { readonly dotwire: 'ready'; readonly stopSeconds: number }
  | { readonly dotwire: 'failed'; readonly reason: string }
  /** Of the oldest connection that it was handed, before it reads from it. */
  | { readonly dotwire: 'taken' }

export type ToWorker =
  | Published
  /** To the oldest open question. */
  | { readonly dotwire: 'answer'; readonly isYes: boolean }
  | { readonly dotwire: 'connection' }
