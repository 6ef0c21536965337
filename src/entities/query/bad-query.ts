import { BusinessError } from '../service/errors.js'

/** A filter, a sort or a selection that cannot be used. Its message is for a programmer. */
export class BadQuery extends BusinessError {
  /** `position` counts the characters of a filter from 1. */
  constructor(
    readonly reason: string,
    readonly position?: number,
  ) {
    const place = position === undefined ? '' : `The filter is wrong at position ${position}: `
    super(place + reason, { errorCode: 'invalid_query' })
  }
}

/** Beyond these, one request could keep the database busy for long. */
export const MOST = {
  filterLength: 2000,
  depth: 10,
  tests: 50,
  values: 1000,
  relations: 3,
  soughtLength: 200,
  sortTerms: 10,
  searchWords: 10,
}

/** Quotes what a caller sent, without letting it fill the message. */
export function quoted(value: unknown): string {
  if (typeof value === 'object' && value) return Array.isArray(value) ? 'A list' : 'An object'
  const text = String(value as string)
  const short = text.length > 60 ? `${text.slice(0, 60)}…` : text
  return typeof value === 'string' ? `"${short}"` : short
}
