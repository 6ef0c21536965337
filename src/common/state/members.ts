import type { Member } from './state-type.js'

export const isEverSent = ({ sent }: Member): boolean => sent !== 'never'

export const isEverPosted = ({ posted }: Member): boolean => posted !== 'never'

/** For what the browser only reads, and so gets without a seal. */
export const isReadable = (member: Member): boolean =>
  isEverSent(member) && member.protection !== 'encrypted'
