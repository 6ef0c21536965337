import { noteSecrecy } from './state/secrecy.js'

/** The compiler reads a decorator's meaning from its type, so aliases and re-exports work. */
export type MemberDecorator<Mark extends string> = ((
  target: object,
  member: string | symbol | undefined,
  detail?: PropertyDescriptor | number,
) => void) & { readonly dotwire?: Mark }

/** Which ways a member travels. `Both` is the default. */
export enum Direction {
  Both = 'Both',
  None = 'None',
  ServerToClient = 'ServerToClient',
  ServerToClientFirstRequest = 'ServerToClientFirstRequest',
  ServerToClientPostback = 'ServerToClientPostback',
  ClientToServer = 'ClientToServer',
  ClientToServerNotInPostbackPath = 'ClientToServerNotInPostbackPath',
  ClientToServerInPostbackPath = 'ClientToServerInPostbackPath',
  IfInPostbackPath = 'IfInPostbackPath',
}

export enum ProtectMode {
  /** The browser can read it, and a postback that changes it is refused. */
  SignData = 'SignData',
  /** The browser can neither read nor change it. */
  EncryptData = 'EncryptData',
}

export const Bind =
  <Way extends Direction>(direction: Way): MemberDecorator<`bind:${Way}`> =>
  (target, member) => {
    if (direction === Direction.None) noteSecrecy(target, member, 'hidden')
  }

export const Protect =
  <Mode extends ProtectMode>(mode: Mode): MemberDecorator<`protect:${Mode}`> =>
  (target, member) =>
    noteSecrecy(target, member, mode === ProtectMode.SignData ? 'signed' : 'encrypted')

/** Marks the member that identifies an item in a list, where that is not `id`. */
export const Key = (): MemberDecorator<'key'> => () => {}

/** Lets views call a static method or a service's method. Its arguments are user input. */
export const AllowStaticCommand = (): MemberDecorator<'allowStaticCommand'> => () => {}
