/**
 * A data set's options are state, so the browser can post any sort expression or page size. Only
 * some are its to choose. The app may set others, and those travel with a signature.
 */
import { PROOF, type ProofType } from '../../common/data-sets/vouched.js'
import { childType, forEachChild, shapeOf } from '../../common/state/shape.js'
import type { Fields, ObjectType, StateType, Wire } from '../../common/state/state-type.js'
import { Refusal } from '../pipeline/interruptions.js'
import type { Keyring } from '../security/keyring.js'
import { canHold } from '../state/object-types.js'

function proofTypeOf(shape: ObjectType): ProofType | undefined {
  const type = childType(shape, PROOF)
  return type?.kind === 'optional' ? (type.of as ProofType) : undefined
}

const canHoldProof = canHold((type) => proofTypeOf(type) !== undefined)

export class Proofs {
  constructor(
    private readonly keyring: Keyring,
    /** Not the user: a page has to go on working after its token was renewed. */
    private readonly viewModel: string,
    private readonly user: unknown,
  ) {}

  /** Changes freshly encoded JSON in place. */
  add(type: StateType, wire: unknown): void {
    forEachGuarded(type, wire, (options, { member, isFree, rows, read }) => {
      const value = read ? read(options, this.user) : (options[member] as Wire)
      if (isFree(value)) delete options[PROOF]
      else options[PROOF] = this.keyring.sign(this.#claim(rows[0], member, value))
    })
  }

  verify(type: StateType, wire: unknown): void {
    forEachGuarded(type, wire, (options, { member, isFree, free, rows, read }) => {
      const value = read ? read(options, this.user) : (options[member] as Wire)
      const proof = options[PROOF] as string | undefined
      const isProved = (row?: string) => this.keyring.verify(this.#claim(row, member, value), proof)
      if (isFree(value) || (rows.length > 0 ? rows.some(isProved) : isProved())) return
      throw new Refusal(
        'tampered',
        `This ${member} is refused: the browser may only choose ${free}.`,
      )
    })
  }

  #claim(row: string | undefined, member: string, value: Wire): string {
    return JSON.stringify(['data set', this.viewModel, row, member, value])
  }
}

function forEachGuarded(
  type: StateType,
  wire: unknown,
  visit: (options: Fields, proof: ProofType) => void,
): void {
  const shape = canHoldProof(type) && shapeOf(type, wire)
  if (!shape) return
  const proof = shape.kind === 'object' && proofTypeOf(shape)
  if (proof) visit(wire as Fields, proof)
  forEachChild(shape, wire as object, (type, child) => forEachGuarded(type, child, visit))
}
