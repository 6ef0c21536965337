import type { User } from '../../server/request-context.js'
import type { Fields, Start } from './guest/protocol.js'

/** Only these members, since the app's own user may hold secrets. */
export function currentUserOf(user: User | undefined): Start['user'] {
  const read = (name: string) =>
    user?.claims?.[name] ?? (user as Fields | undefined)?.[name] ?? null
  return {
    isAuthenticated: user !== undefined,
    id: user?.id ?? null,
    userName: read('userName') ?? user?.name ?? null,
    name: read('name'),
    surName: read('surName') ?? read('surname'),
    email: read('email'),
    emailVerified: read('emailVerified') === true,
    phoneNumber: read('phoneNumber'),
    phoneNumberVerified: read('phoneNumberVerified') === true,
    tenantId: read('tenantId'),
    roles: user?.roles ?? [],
  }
}
