import { ENTITY_TEXTS } from '../../common/texts/entity-texts.js'

/** Messages by field. A nested row's are under a path, such as `lines[0].quantity`. */
export type FieldErrors = Readonly<Record<string, readonly string[]>>

/** What an `EntityError` can carry besides its message. */
export interface EntityErrorOptions {
  /** For programs to tell errors apart by. */
  readonly errorCode?: string
  /** Messages by field, which a page shows beside its inputs. */
  readonly errors?: Readonly<Record<string, string | readonly string[]>>
  /** The error that led to this one. Users never see it. */
  readonly cause?: unknown
}

const USUAL_CODES: Readonly<Record<number, string>> = {
  400: 'business_rule',
  401: 'unauthenticated',
  403: 'forbidden',
  404: 'not_found',
  405: 'not_allowed',
  409: 'conflict',
  412: 'stale_version',
  422: 'invalid',
}

/** An error for the user to see. A message may be the key of a text, such as `Texts.OutOfStock`. */
export abstract class EntityError extends Error {
  /** The HTTP status that it is answered with. */
  abstract readonly status: number
  /** Messages by field. */
  readonly errors: FieldErrors
  readonly #errorCode?: string

  constructor(message: string, { errorCode, errors = {}, ...rest }: EntityErrorOptions = {}) {
    super(message, rest)
    this.name = new.target.name
    this.#errorCode = errorCode
    const entries = Object.entries(errors)
    this.errors = Object.fromEntries(entries.map(([field, given]) => [field, [given].flat()]))
  }

  /** For programs to tell errors apart by. Each status has a default. */
  get errorCode(): string {
    return this.#errorCode ?? USUAL_CODES[this.status]!
  }
}

/** 400: what was asked for is against a rule. */
export class BusinessError extends EntityError {
  readonly status = 400
}

/**
 * 422: errors that belong to fields.
 *
 * @example
 * throw new ValidationError({ sku: 'This SKU is retired.' })
 */
export class ValidationError extends EntityError {
  readonly status = 422

  constructor(errors: NonNullable<EntityErrorOptions['errors']>, options?: EntityErrorOptions) {
    super(ENTITY_TEXTS.RowInvalid, { ...options, errors })
  }
}

/** 401: nobody is signed in. */
export class UnauthorizedError extends EntityError {
  readonly status = 401

  constructor(message = ENTITY_TEXTS.SignInNeeded, options?: EntityErrorOptions) {
    super(message, options)
  }
}

/** 403: this user may not. */
export class ForbiddenError extends EntityError {
  readonly status: number = 403

  constructor(message = ENTITY_TEXTS.NotAllowed, options?: EntityErrorOptions) {
    super(message, options)
  }
}

/** 403, for tampering. The message is for the log and `IIncidentNotifier`, and the user never sees it. */
export class SecurityViolationError extends ForbiddenError {}

/** 404: the row is missing, or the user may not read it. */
export class NotFoundError extends EntityError {
  readonly status = 404

  constructor(message = ENTITY_TEXTS.RowNotFound, options?: EntityErrorOptions) {
    super(message, options)
  }
}

/** 409: it clashes with other rows, or with someone else's change. */
export class ConflictError extends EntityError {
  readonly status = 409
}

/** 412: the row is not as the request's `If-Match` expects. */
export class PreconditionFailedError extends EntityError {
  readonly status = 412

  constructor(message = ENTITY_TEXTS.RowChanged, options?: EntityErrorOptions) {
    super(message, options)
  }
}

/** 405: an operation that the entity does not offer to anyone. */
export class NotOffered extends ForbiddenError {
  override readonly status = 405
}
