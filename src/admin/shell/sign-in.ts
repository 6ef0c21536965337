import { NotFoundError } from '../../entities/service/errors.js'
import { Bind, Direction } from '../../server/decorators.js'
import { NotAuthorized } from '../../server/filters/decorators.js'
import { isLocalUrl } from '../../server/routing/urls.js'
import { AdminViewModel } from './admin-view-model.js'

@NotAuthorized()
export class SignInPage extends AdminViewModel {
  userName = ''
  @Bind(Direction.ClientToServer) password = ''
  remember = false

  get title(): string {
    return this.say('Admin.SignIn')
  }

  override load(): void {
    if (!this.hasSignIn) throw new NotFoundError(this.say('Admin.NoSuchPage'))
  }

  async signIn(): Promise<void> {
    await this.signInManager.signIn(this.userName, this.password, { remember: this.remember })
    const { returnUrl } = this.context.query
    const isSafe = typeof returnUrl === 'string' && isLocalUrl(returnUrl)
    this.context.redirectToUrl(isSafe ? returnUrl : this.addresses.home, { replaceInHistory: true })
  }
}
