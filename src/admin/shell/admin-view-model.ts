import type { AdminText } from '../../common/texts/admin-texts.js'
import { providerOf } from '../../entities/accounts/authenticator.js'
import { SignInManager } from '../../entities/accounts/sign-in-manager.js'
import type { Entity } from '../../entities/model/model.js'
import { signInUrlOf } from '../../entities/pages/admin-pages.js'
import { Caller } from '../../entities/service/caller.js'
import { Bind, Direction } from '../../server/decorators.js'
import { withQuery } from '../../server/routing/urls.js'
import { inject } from '../../server/services/inject.js'
import { ViewModelBase } from '../../server/view-model-base.js'
import { Addresses } from './addresses.js'
import { menuFor, type MenuSection } from './menu.js'
import { leaveNotice, takeNotice, type Notice } from './notices.js'
import { say } from './wording.js'

/** What the admin's master page needs. */
export abstract class AdminViewModel extends ViewModelBase {
  /** The page's heading, and the start of the window's title. */
  abstract get title(): string

  /** @internal */
  @Bind(Direction.ServerToClient) notice: Notice | null = null

  /** @internal */
  @inject() protected readonly caller!: Caller
  /** @internal */
  @inject() protected readonly signInManager!: SignInManager

  /** @internal */
  get siteName(): string {
    return this.caller.translate(this.caller.model.name ?? this.say('Admin.Title'))
  }

  /** @internal */
  get menu(): MenuSection[] {
    return menuFor(this.caller, this.addresses, this.currentEntity)
  }

  /** @internal False if only the app's own middleware says who the user is. */
  get hasSignIn(): boolean {
    return providerOf(this.context) !== undefined
  }

  /** @internal */
  get canChangePassword(): boolean {
    return providerOf(this.context)?.changePassword !== undefined
  }

  /** @internal Empty if there is nowhere to sign in. */
  get signInUrl(): string {
    const { context } = this
    const url = context.application.options.signInUrl ?? signInUrlOf(context)
    const returnUrl = context.request.originalUrl
    return url ? withQuery(context.translateVirtualPath(url), { returnUrl }) : ''
  }

  /** @internal */
  async signOut(): Promise<void> {
    await this.signInManager.signOut()
    this.context.redirectToUrl(this.addresses.home)
  }

  override init(): void | Promise<void> {
    if (!this.context.isPostBack) this.notice = takeNotice(this.context)
  }

  /** @internal The one that the menu marks. */
  protected get currentEntity(): Entity | undefined {
    return undefined
  }

  /** @internal */
  protected get addresses(): Addresses {
    return new Addresses(this.context)
  }

  /** @internal */
  protected say(key: AdminText, ...values: unknown[]): string {
    return say(this.caller, key, ...values)
  }

  /** Shows a message on this page. */
  protected notify(text: string, kind: Notice['kind'] = 'success'): void {
    this.notice = { kind, text }
  }

  /** Goes to another page, and shows a message there. */
  protected redirectWith(url: string, text: string, kind: Notice['kind'] = 'success'): never {
    leaveNotice(this.context, { kind, text })
    return this.context.redirectToUrl(url)
  }
}
