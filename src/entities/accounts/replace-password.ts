import { fieldNamed } from '../model/lookup.js'
import { ddlFor } from '../schema/ddl/choose.js'
import { Ledger } from '../schema/migration/ledger.js'
import type { Directory, UserRow } from './directory.js'
import { hashPassword } from './passwords.js'
import { Sessions } from './sessions.js'

/** For an operator: it runs none of the app's hooks, and needs no migration first. */
export async function replacePassword(directory: Directory, userName: string, password: string) {
  const { users, store } = directory
  const rules = fieldNamed(users, 'password')?.constraints
  if (!rules) throw new Error("The model's users are external, so Dotwire has no passwords.")
  const { minLength = 1, maxLength = Infinity } = rules
  if (password.length < minLength || password.length > maxLength)
    throw new Error(`A password has to have from ${minLength} to ${maxLength} characters.`)

  const ddl = await ddlFor(store)
  const { snapshot } = await ddl.exclusively(() => new Ledger(store, ddl).read())
  if (!snapshot.tables.some(({ name }) => name === users.table))
    throw new Error('This database has no users yet. Start the app, or check DATABASE_URL.')
  const fields = ['id', 'userName', 'isDisabled'].map((name) => fieldNamed(users, name)!)
  const user = await directory.named<UserRow>(users, userName, { fields })
  if (!user) throw new Error(`There is no user "${userName}".`)

  const passwordHash = await hashPassword(password)
  await store.transaction(async () => {
    await directory.update(users, user.id, { passwordHash })
    await new Sessions(store).endAllOf(user.id)
  })
  return user
}
