/** One validation error. */
export interface ModelError {
  readonly message: string
  /** The object that is at fault, or that holds the member which is. */
  readonly target: object
  /** Absent for an error of `target` as a whole. */
  readonly member?: string | number
}

/** The validation errors of one request. */
export class ModelState {
  readonly #errors: ModelError[] = []
  /** What the command validates; absent if it validates nothing. */
  validationTarget?: object

  /** In the order in which they were found. */
  get errors(): readonly ModelError[] {
    return this.#errors
  }

  /** Whether there are no errors. */
  get isValid(): boolean {
    return this.#errors.length === 0
  }

  /** `addModelError` does the same, with a member that the compiler checks. */
  add(error: ModelError): void {
    this.#errors.push(error)
  }
}
