import { NotFoundError, UnauthorizedError } from '../../entities/service/errors.js'
import { Bind, Direction } from '../../server/decorators.js'
import { AdminViewModel } from './admin-view-model.js'

export class PasswordPage extends AdminViewModel {
  @Bind(Direction.ClientToServer) currentPassword = ''
  @Bind(Direction.ClientToServer) newPassword = ''
  @Bind(Direction.ClientToServer) repeated = ''

  get title(): string {
    return this.say('Admin.ChangePassword')
  }

  override load(): void {
    if (!this.canChangePassword) throw new NotFoundError(this.say('Admin.NoSuchPage'))
    if (!this.context.user) throw new UnauthorizedError()
  }

  async change(): Promise<void> {
    if (this.repeated !== this.newPassword)
      this.addModelError((page) => page.repeated, this.say('Admin.PasswordsDiffer'))
    this.context.failOnInvalidModelState()
    await this.signInManager.changePassword(this.currentPassword, this.newPassword)
    this.redirectWith(this.addresses.home, this.say('Admin.PasswordChanged'))
  }
}
