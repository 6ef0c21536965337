import type { Caller } from '../service/caller.js'
import { atomically } from '../service/conflicts.js'
import { EntityError } from '../service/errors.js'
import { updateRow } from '../service/write.js'
import type { Directory, UserRow } from './directory.js'
import { isPassword } from './passwords.js'
import type { IUserProvider, KnownUser } from './user-provider.js'

const rows = new WeakMap<object, UserRow>()

/** The row that a built-in user was made from. */
export const rowBehind = (user: object): UserRow | undefined => rows.get(user)

function userOf(row: UserRow | undefined): KnownUser | undefined {
  if (!row || row.isDisabled) return undefined
  // The name is the unique one, since the app's rules may go by it.
  const user = { id: row.id, name: row.userName, email: row.email, roles: [] }
  rows.set(user, row)
  return user
}

/** The users of Dotwire's own table. */
export class BuiltInUsers implements IUserProvider {
  constructor(
    private readonly directory: Directory,
    private readonly caller: Caller,
  ) {}

  async verify(userName: string, password: string): Promise<KnownUser | undefined> {
    const row = await this.directory.named<UserRow>(this.directory.users, userName)
    return (await isPassword(password, row?.passwordHash)) ? userOf(row) : undefined
  }

  async find(id: string): Promise<KnownUser | undefined> {
    return userOf(await this.directory.user(id))
  }

  async changePassword({ id }: KnownUser, current: string, password: string): Promise<boolean> {
    const { directory } = this
    if (!(await isPassword(current, (await directory.user(id))?.passwordHash))) return false
    const system = this.caller.asSystem()
    try {
      await atomically(system, () => updateRow(system, directory.users, id, { password }))
      return true
    } catch (error) {
      const newPassword = error instanceof EntityError && error.errors['password']
      throw newPassword ? Object.assign(error, { errors: { newPassword } }) : error
    }
  }
}
