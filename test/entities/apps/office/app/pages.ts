import { Authorize, Bind, Direction, FromQuery, ViewModelBase } from 'dotwire'
import { SignInManager } from 'dotwire/entities'

export class SignIn extends ViewModelBase {
  @FromQuery() returnUrl = '~/desk'
  userName = ''
  @Bind(Direction.ClientToServer) password = ''
  remember = false

  constructor(private manager: SignInManager) {
    super()
  }

  async enter() {
    await this.manager.signIn(this.userName, this.password, { remember: this.remember })
    this.context.redirectToLocalUrl(this.returnUrl)
  }
}

@Authorize()
export class Desk extends ViewModelBase {
  @Bind(Direction.ClientToServer) currentPassword = ''
  @Bind(Direction.ClientToServer) newPassword = ''
  status = ''

  constructor(private manager: SignInManager) {
    super()
  }

  @Authorize({ roles: ['Approver'] })
  approve() {
    this.status = 'Approved'
  }

  async change() {
    await this.manager.changePassword(this.currentPassword, this.newPassword)
    this.status = 'Changed'
  }

  async leave() {
    await this.manager.signOut()
    this.context.redirectToLocalUrl('~/sign-in')
  }
}
