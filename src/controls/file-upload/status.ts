import { filled } from '../shared/filled.js'

export const countText = (pattern: string, count: number | null | undefined): string =>
  filled(pattern, count ?? 0)

type Outcome = 'error' | 'success' | ''

export const outcomeOf = (isBusy?: boolean, error?: string | null, count?: number): Outcome =>
  isBusy ? '' : error ? 'error' : count ? 'success' : ''

export const resultClass = (outcome: Outcome): string =>
  `dotvvm-upload-result${outcome && ` dotvvm-upload-result-${outcome}`}`

export const resultText = (outcome: Outcome, success: string, failure: string, reason: string) =>
  outcome === 'error' ? `${failure} ${reason}`.trim() : outcome && success
