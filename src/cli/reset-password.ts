import { resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import { loadModel } from '../build/load-model.js'
import { Directory, normalized } from '../entities/accounts/directory.js'
import { randomPassword } from '../entities/accounts/passwords.js'
import { replacePassword } from '../entities/accounts/replace-password.js'
import { configuredPassword, FIRST_ADMIN } from '../entities/accounts/setup/first-admin.js'
import { openStore } from '../entities/store/open.js'

/** The password is never an argument, which other processes and the shell's history would see. */
export async function resetPassword(
  userName: string,
  folder: string,
  { stdin }: { readonly stdin?: boolean },
): Promise<void> {
  // A server's environment may still have the admin's, which nobody else must get.
  const configured = normalized(userName) === FIRST_ADMIN ? configuredPassword() : undefined
  const given = stdin ? (await text(process.stdin)).replace(/\r?\n$/, '') : configured
  const password = given ?? randomPassword()

  const model = await loadModel(folder)
  // Without DATABASE_URL, this has to reach the same database as `dev`.
  const store = await openStore({ root: resolve(folder), isDev: true }, model.provider)
  try {
    const user = await replacePassword(new Directory(model, store), userName, password)
    const source = stdin ? 'standard input' : 'DOTWIRE_ADMIN_PASSWORD'
    const told = given === undefined ? password : `the one from ${source}.`
    console.log(`The password of ${user.userName} is now ${told}\nTheir sessions have ended.`)
    if (user.isDisabled) console.warn(`${user.userName} is disabled, and still cannot sign in.`)
  } finally {
    await store.close()
  }
}
