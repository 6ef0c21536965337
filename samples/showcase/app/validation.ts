import { IsEmail, Matches, Max, Min, MinLength } from 'class-validator'
import { Compare, ViewModelBase, type IValidatableObject, type ValidationResult } from 'dotwire'

export class Handles {
  private readonly reserved = new Set(['admin', 'support'])

  async isFree(handle: string): Promise<boolean> {
    return !this.reserved.has(handle)
  }
}

export class Plan implements IValidatableObject {
  @Min(1, { message: 'Take at least one seat.' })
  @Max(50, { message: 'A plan has at most 50 seats.' })
  seats = 5

  admins = 1;

  *validate(): Iterable<ValidationResult<Plan>> {
    if (this.admins > this.seats) {
      yield { message: 'Each admin needs a seat.', members: ['seats', 'admins'] }
    }
  }
}

export class SignUpViewModel extends ViewModelBase {
  @Matches(/^[a-z]{3,20}$/, { message: 'Use 3 to 20 small letters.' })
  handle = ''

  @IsEmail({}, { message: 'Enter an e-mail address.' })
  email = ''

  @MinLength(8, { message: 'Use at least $constraint1 characters.' })
  password = ''

  @Compare('password', { message: 'The passwords differ.' })
  confirmation = ''

  plan = new Plan()
  isSignedUp = false

  constructor(private readonly handles: Handles) {
    super()
  }

  async signUp(): Promise<void> {
    if (!(await this.handles.isFree(this.handle))) {
      this.addModelError((vm) => vm.handle, 'That handle is taken.')
      this.context.failOnInvalidModelState()
    }
    this.password = this.confirmation = ''
    this.isSignedUp = true
  }
}
