import { INTEGER, jsonContent, problemContent, TEXT } from './common-schemas.js'
import { arrayOf, objectOf, orNull, type Components, type Schema } from './components.js'

export const ACCOUNT = 'Account'

export const SECURITY_SCHEMES = {
  bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
}

const PASSWORD = { ...TEXT, format: 'password' }

const TOKENS = objectOf({
  token: { ...TEXT, description: 'For `Authorization: Bearer`.' },
  refreshToken: { ...TEXT, description: 'It can be used once.' },
  expiresIn: { ...INTEGER, description: 'The seconds for which `token` is valid.' },
})

const USER = objectOf(
  {
    id: { type: ['string', 'number'] },
    name: TEXT,
    email: orNull(TEXT),
    roles: arrayOf(TEXT),
    teams: arrayOf(TEXT),
    permissions: arrayOf(TEXT),
  },
  ['roles', 'teams', 'permissions'],
)

/** Without `hasSignIn`, the app signs its users in by its own means. */
export function accountPaths(components: Components, hasSignIn: boolean) {
  const problem = problemContent(components)
  const operation = (operationId: string, summary: string, body?: Schema, answer?: Schema) => ({
    tags: [ACCOUNT],
    operationId,
    summary,
    requestBody: body && { required: true, content: jsonContent(body) },
    responses: {
      [answer ? 200 : 204]: { description: 'Done.', content: answer && jsonContent(answer) },
      401: { description: 'The credentials are missing or not valid.', content: problem },
      default: { description: 'Any other failure, such as too many attempts.', content: problem },
    },
  })
  const me = { '/api/me': { get: operation('account.me', 'The current user', undefined, USER) } }
  if (!hasSignIn) return me

  const post = (...args: Parameters<typeof operation>) => ({ post: operation(...args) })
  const credentials = objectOf({ userName: TEXT, password: PASSWORD })
  const refreshToken = objectOf({ refreshToken: TEXT })
  const passwords = objectOf({ currentPassword: PASSWORD, newPassword: PASSWORD })
  return {
    '/api/account/login': post('account.login', 'Sign in', credentials, TOKENS),
    '/api/account/refresh': post('account.refresh', 'Get new tokens', refreshToken, TOKENS),
    '/api/account/logout': post('account.logout', 'Sign out'),
    '/api/account/change-password': post(
      'account.changePassword',
      'Change the password',
      passwords,
    ),
    ...me,
  }
}
