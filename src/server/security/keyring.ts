import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  createSecretKey,
  hkdfSync,
  timingSafeEqual,
  type KeyObject,
} from 'node:crypto'

interface Keys {
  readonly signing: KeyObject
  readonly nonce: KeyObject
  readonly encryption: KeyObject
}

const NONCE_BYTES = 12
const TAG_BYTES = 16
const SIGNATURE_LENGTH = 27

const derive = (secret: string, purpose: string): KeyObject =>
  createSecretKey(Buffer.from(hkdfSync('sha256', secret, 'dotwire', purpose, 32)))

const signWith = ({ signing }: Keys, text: string): string =>
  createHmac('sha256', signing).update(text).digest('base64url').slice(0, SIGNATURE_LENGTH)

/** Signs and seals with the newest secret, and accepts what any of them made. */
export class Keyring {
  /** For JWTs, the newest first. */
  readonly tokenKeys: readonly KeyObject[]
  readonly #keys: readonly Keys[]

  constructor(secrets: readonly string[]) {
    this.tokenKeys = secrets.map((secret) => derive(secret, 'tokens'))
    this.#keys = secrets.map((secret) => ({
      signing: derive(secret, 'signing'),
      nonce: derive(secret, 'nonce'),
      encryption: derive(secret, 'encryption'),
    }))
  }

  /** The text should start with its purpose, so that no signature serves for another. */
  sign(text: string): string {
    return signWith(this.#keys[0]!, text)
  }

  verify(text: string, signature: string | undefined): boolean {
    return this.#keysThatSigned(text, signature) !== undefined
  }

  /** Gives `sign` with the secret that made this signature, or else with the newest. */
  signerLike(text: string, signature: string | undefined): (text: string) => string {
    const keys = this.#keysThatSigned(text, signature) ?? this.#keys[0]!
    return (other) => signWith(keys, other)
  }

  #keysThatSigned(text: string, signature: string | undefined): Keys | undefined {
    const given = Buffer.from(signature ?? '')
    if (given.length !== SIGNATURE_LENGTH) return undefined
    return this.#keys.find((keys) => timingSafeEqual(given, Buffer.from(signWith(keys, text))))
  }

  /**
   * Encrypts `secret`, and ties it to `context`. The nonce is derived from both, so that an
   * unchanged value gives an unchanged seal and adds nothing to a patch.
   */
  seal(secret: string, context: string): string {
    const keys = this.#keys[0]!
    const digest = createHmac('sha256', keys.nonce).update(JSON.stringify([context, secret]))
    const nonce = digest.digest().subarray(0, NONCE_BYTES)
    const cipher = createCipheriv('aes-256-gcm', keys.encryption, nonce)
    cipher.setAAD(Buffer.from(context))
    const encrypted = [cipher.update(secret), cipher.final()]
    return Buffer.concat([nonce, cipher.getAuthTag(), ...encrypted]).toString('base64url')
  }

  /** The secret, or `undefined` if the seal is not ours or was made for another context. */
  open(seal: string, context: string): string | undefined {
    const bytes = Buffer.from(seal, 'base64url')
    if (bytes.length < NONCE_BYTES + TAG_BYTES) return undefined
    for (const { encryption } of this.#keys) {
      const decipher = createDecipheriv('aes-256-gcm', encryption, bytes.subarray(0, NONCE_BYTES))
      decipher.setAAD(Buffer.from(context))
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES))
      const secret = decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES))
      try {
        return Buffer.concat([secret, decipher.final()]).toString()
      } catch {
        // An older key may fit.
      }
    }
    return undefined
  }
}
