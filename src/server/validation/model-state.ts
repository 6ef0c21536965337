export interface ModelError {
  readonly message: string
  /** The object that is at fault, or that holds the member which is. */
  readonly target: object
  readonly member?: string | number
}

/** The validation errors of one request. */
export class ModelState {
  readonly #errors: ModelError[] = []
  /** What the command validates; absent if it validates nothing. */
  validationTarget?: object

  get errors(): readonly ModelError[] {
    return this.#errors
  }

  get isValid(): boolean {
    return this.#errors.length === 0
  }

  add(error: ModelError): void {
    this.#errors.push(error)
  }
}
