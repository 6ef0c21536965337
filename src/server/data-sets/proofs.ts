/**
 * A data set's options are state, so the browser can post any sort expression or page size. Only
 * some are its to choose. The app may set others, and those travel with a signature.
 */
import { PROOF, type ProofType } from '../../common/data-sets/vouched.js'
import type { SortPaths } from '../../common/state/access.js'
import { childType, forEachChild, shapeOf } from '../../common/state/shape.js'
import { ownValue, type Fields } from '../../common/objects.js'
import type { ObjectType, StateType, Wire } from '../../common/state/state-type.js'
import { lowerFirst } from '../../common/strings.js'
import { Refusal } from '../pipeline/refusals.js'
import type { RequestContext } from '../request-context.js'
import { canHold } from '../state/object-types.js'
import { isInAll } from '../state/rights.js'

/** `paths` is set for sorting options whose rows have members that some users are not sent. */
type Guard = ProofType & { readonly paths?: SortPaths }

function proofTypeOf(shape: ObjectType): ProofType | undefined {
  const type = childType(shape, PROOF)
  return type?.kind === 'optional' ? (type.of as ProofType) : undefined
}

const canHoldProof = canHold((type) => proofTypeOf(type) !== undefined)

export class Proofs {
  constructor(
    private readonly context: RequestContext,
    /** Not the user: a page has to go on working after its token was renewed. */
    private readonly viewModel: string,
  ) {}

  /** Changes freshly encoded JSON in place. */
  add(type: StateType, wire: unknown): void {
    forEachGuarded(type, wire, (options, { member, isFree, rows, read, paths }) => {
      const value = read ? read(options, this.context.user) : (options[member] as Wire)
      this.#refuseHiddenSort(value, paths)
      if (isFree(value)) delete options[PROOF]
      else
        options[PROOF] = this.context.application.keyring.sign(this.#claim(rows[0], member, value))
    })
  }

  verify(type: StateType, wire: unknown): void {
    forEachGuarded(type, wire, (options, { member, isFree, free, rows, read, paths }) => {
      const value = read ? read(options, this.context.user) : (options[member] as Wire)
      this.#refuseHiddenSort(value, paths)
      const proof = options[PROOF] as string | undefined
      const isProved = (row?: string) =>
        this.context.application.keyring.verify(this.#claim(row, member, value), proof)
      if (isFree(value) || (rows.length > 0 ? rows.some(isProved) : isProved())) return
      throw new Refusal(
        'tampered',
        `This ${member} is refused: the browser may only choose ${free}.`,
      )
    })
  }

  /** Whoever chose it: a header's command sorts on the server, and the order gives the values away. */
  #refuseHiddenSort(expression: Wire, paths: SortPaths | undefined): void {
    if (!paths || typeof expression !== 'string') return
    let types = new Set([0])
    for (const written of ['row', ...expression.split('.')]) {
      const names = [written, lowerFirst(written)]
      const steps = [...types].flatMap((type) =>
        names.flatMap((name) => ownValue(paths[type] ?? {}, name) ?? []),
      )
      if (steps.some(({ audiences = [] }) => !isInAll(audiences, this.context.user))) {
        throw new Refusal(
          'forbidden',
          `Rows cannot be sorted by \`${written}\`, which is hidden from you.`,
        )
      }
      types = new Set(steps.flatMap(({ next = [] }) => next))
    }
  }

  #claim(row: string | undefined, member: string, value: Wire): string {
    return JSON.stringify(['data set', this.viewModel, row, member, value])
  }
}

function forEachGuarded(
  type: StateType,
  wire: unknown,
  visit: (options: Fields, proof: Guard) => void,
): void {
  const shape = canHoldProof(type) && shapeOf(type, wire)
  if (!shape) return
  const proof = shape.kind === 'object' && proofTypeOf(shape)
  if (proof) visit(wire as Fields, proof)
  forEachChild(shape, wire as object, (type, child) => forEachGuarded(type, child, visit))
}
