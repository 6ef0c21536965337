import { noteSecrecy } from './state/secrecy.js'

/** The compiler reads a decorator's meaning from its type, so aliases and re-exports work. */
export type MemberDecorator<Mark extends string> = ((
  target: object,
  member: string | symbol | undefined,
  detail?: PropertyDescriptor | number,
) => void) & { readonly dotwire?: Mark }

/** Which ways a member travels. `Both` is the default. */
export enum Direction {
  /** Sent with the page and in each answer, and read back. */
  Both = 'Both',
  /** Stays on the server. */
  None = 'None',
  /** Sent with the page and in each answer, and never read back. */
  ServerToClient = 'ServerToClient',
  /** Sent with the page only. */
  ServerToClientFirstRequest = 'ServerToClientFirstRequest',
  /** Sent in the answers to commands only. */
  ServerToClientPostback = 'ServerToClientPostback',
  /** Read back, and never sent. */
  ClientToServer = 'ClientToServer',
  /** The same as `ClientToServer`. */
  ClientToServerNotInPostbackPath = 'ClientToServerNotInPostbackPath',
  /** Never sent, and read back if a `DataContext` or `DataSource` around the command names it. */
  ClientToServerInPostbackPath = 'ClientToServerInPostbackPath',
  /** Always sent, and read back if a `DataContext` or `DataSource` around the command names it. */
  IfInPostbackPath = 'IfInPostbackPath',
}

/** How `@Protect` keeps a member from the browser. */
export enum ProtectMode {
  /** The browser can read it, and a postback that changes it is refused. */
  SignData = 'SignData',
  /** The browser can neither read nor change it. */
  EncryptData = 'EncryptData',
}

/** Says which ways a member travels, as in `@Bind(Direction.ServerToClient)`. */
export const Bind =
  <Way extends Direction>(direction: Way): MemberDecorator<`bind:${Way}`> =>
  (target, member) => {
    if (direction === Direction.None) noteSecrecy(target, member, 'hidden')
  }

/** Keeps the browser from changing a member, or also from reading it. */
export const Protect =
  <Mode extends ProtectMode>(mode: Mode): MemberDecorator<`protect:${Mode}`> =>
  (target, member) =>
    noteSecrecy(target, member, mode === ProtectMode.SignData ? 'signed' : 'encrypted')

/** Marks the member that identifies an item in a list, where that is not `id`. */
export const Key = (): MemberDecorator<'key'> => () => {}

/** Lets views call a static method or a service's method. Its arguments are user input. */
export const AllowStaticCommand = (): MemberDecorator<'allowStaticCommand'> => () => {}
