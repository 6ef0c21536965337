import { ADMIN_VIEWS } from '../../common/admin.js'
import type { Page } from '../../server/page.js'
import type { Refusal } from '../../server/pipeline/refusals.js'
import type { RequestContext } from '../../server/request-context.js'
import { providerOf } from '../accounts/authenticator.js'

const adminPage = ({ application }: RequestContext, name: string): Page | undefined =>
  application.routes.pageOf(`${ADMIN_VIEWS}${name}.dothtml`)

/** The admin's, if the app has the admin and someone who checks passwords. */
export const signInUrlOf = (context: RequestContext): string | undefined =>
  adminPage(context, 'sign-in') && providerOf(context) && '~/admin/sign-in'

/** What each request was refused with, for the page that explains it. */
export const refusals = new WeakMap<RequestContext, Refusal>()

export function pageExplaining(context: RequestContext, refusal: Refusal): Page | undefined {
  if (!context.route?.name.startsWith(ADMIN_VIEWS)) return undefined
  refusals.set(context, refusal)
  return adminPage(context, 'problem')
}
