import { NotAuthorized, ViewModelBase } from 'dotwire'
import { signIn, signOut } from './accounts.js'

export abstract class SiteViewModel extends ViewModelBase {
  signOut(): void {
    signOut(this.context.request, this.context.response)
    this.context.redirectToRoute('sign-in')
  }
}

@NotAuthorized()
export class SignInViewModel extends SiteViewModel {
  name = ''
  password = ''

  signIn(): void {
    const { context } = this
    if (!signIn(this.name, this.password, context.response)) {
      this.addModelError((vm) => vm.password, context.text('Texts.WrongPassword'))
      context.failOnInvalidModelState()
    }
    const { returnUrl } = context.query
    const isOurs = typeof returnUrl === 'string' && /^\/\w|^\/\?/.test(returnUrl)
    context.redirectToLocalUrl(isOurs ? returnUrl : '~/')
  }
}
