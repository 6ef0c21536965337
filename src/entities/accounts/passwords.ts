import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto'
import { ENTITY_TEXTS } from '../../common/texts/entity-texts.js'
import { Turns } from '../concurrency/turns.js'
import { HttpError } from '../rest/problems.js'

interface Cost {
  readonly ln: number
  readonly r: number
  readonly p: number
}

/** 32 MiB, three times over. */
const COST: Cost = { ln: 15, r: 8, p: 3 }
const KEY_BYTES = 32
const SALT_BYTES = 16

/** A PHC string, which carries its cost, so that a later version can raise that. */
const HASH = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$([\w+/]+)\$([\w+/]{43})$/

/** Files and DNS need the other two of Node's four threads. */
const MOST_RUNNING = 2
const MOST_WAITING = 100

const turns = new Turns(MOST_RUNNING)

async function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  if (turns.waiting >= MOST_WAITING) throw new HttpError(503, 'busy', ENTITY_TEXTS.SignInBusy)
  return turns.take(work)
}

/** Keyboards differ in how they spell one letter. */
const derive = (password: string, salt: Buffer, { ln, r, p }: Cost): Promise<Buffer> =>
  inTurn(
    () =>
      new Promise((resolve, reject) => {
        const options = { N: 2 ** ln, r, p, maxmem: 256 * 2 ** ln * r }
        scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
          error ? reject(error) : resolve(key),
        )
      }),
  )

const base64 = (bytes: Buffer): string => bytes.toString('base64').replace(/=+$/, '')

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES)
  const key = await derive(password, salt, COST)
  return `$scrypt$ln=${COST.ln},r=${COST.r},p=${COST.p}$${base64(salt)}$${base64(key)}`
}

/** Without a hash it takes just as long, so that the time tells nobody whether a user exists. */
export async function isPassword(password: string, hash: string | null = null): Promise<boolean> {
  const [, ln, r, p, salt = '', key] = HASH.exec(hash ?? '') ?? []
  const cost = key ? { ln: Number(ln), r: Number(r), p: Number(p) } : COST
  const derived = await derive(password, Buffer.from(salt, 'base64'), cost)
  return key !== undefined && timingSafeEqual(derived, Buffer.from(key, 'base64'))
}

/** In hexadecimal, which a double click selects whole. */
export const randomPassword = (): string => randomBytes(12).toString('hex')
