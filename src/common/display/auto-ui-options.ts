import type { MetadataProvider } from './descriptions.js'

export interface AutoUIOptions {
  /** Each is asked about every member, and sees what the decorators and the earlier ones said. */
  readonly metadata?: readonly MetadataProvider[]
}
