import type { User } from '../../server/request-context.js'

/** A user whom a session can find again. */
export type KnownUser = User & {
  /** What `IUserProvider.find` is asked for, as text. */
  readonly id: string | number
  /** The ids of teams, whose rows they share and whose roles they inherit. */
  readonly teams?: readonly (string | number)[]
  /** Besides those of their roles. */
  readonly permissions?: readonly string[]
}

type Found = KnownUser | null | undefined

/** Register one to sign in users of the app's own. Sessions, tokens and throttling stay Dotwire's. */
export interface IUserProvider {
  /** Gives nobody if the name or the password is wrong, and should take as long for either. */
  verify(userName: string, password: string): Found | Promise<Found>
  /** Called for each request. Giving nobody signs the user out. */
  find(id: string): Found | Promise<Found>
  /** Gives false if `currentPassword` is wrong. Without this method, passwords cannot be changed. */
  changePassword?(
    user: KnownUser,
    currentPassword: string,
    newPassword: string,
  ): boolean | Promise<boolean>
}

export const IUserProvider = Symbol('IUserProvider')
