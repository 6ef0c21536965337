import { applyPatch, type Patch } from '../../common/state/patch.js'
import type { Wire } from '../../common/state/state-type.js'

const [COMMA, OPEN_ARRAY, OPEN_OBJECT] = Buffer.from(',[{')

/** The most heap that JSON takes once it is parsed. `[{},{}]` is short as text, and large as objects. */
function heapBytesOf(json: string): number {
  let bytes = 2 * json.length
  for (let index = 0; index < json.length; index++) {
    const code = json.charCodeAt(index)
    if (code === COMMA) bytes += 24
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) bytes += 64
  }
  return bytes
}

/**
 * A page's state at one moment. A page load leaves text, which is at hand and cheap to keep. A
 * postback leaves objects, so that the next one parses, checks and writes only what it changes.
 */
export class Snapshot {
  static ofText(json: string): Snapshot {
    return new Snapshot(json, undefined, 2 * json.length)
  }

  static ofObjects(wire: Wire, json = JSON.stringify(wire)): Snapshot {
    return new Snapshot(undefined, wire, heapBytesOf(json))
  }

  private constructor(
    private readonly text: string | undefined,
    readonly wire: Wire | undefined,
    private readonly countedBytes: number,
    /** Those of the patches since it was counted, whatever they replaced. */
    private readonly patchBytes = 0,
  ) {}

  /** At least the memory that it takes, and at least two bytes for each character of its JSON. */
  get bytes(): number {
    return this.countedBytes + this.patchBytes
  }

  get json(): string {
    return this.text ?? JSON.stringify(this.wire)
  }

  /** A character is three bytes at most, which spares counting them in all but a large state. */
  fitsIn(bodyBytes: number): boolean {
    return this.bytes * 1.5 <= bodyBytes || Buffer.byteLength(this.json) <= bodyBytes
  }

  /** Takes a patch that was parsed from JSON, and may be untrusted. */
  patched(patch: Patch | undefined, json = JSON.stringify(patch)): Snapshot {
    const { text, countedBytes } = this
    if (text !== undefined) {
      return Snapshot.ofObjects(JSON.parse(text) as Wire, text).patched(patch, json)
    }
    if (patch === undefined) return this

    const wire = applyPatch(this.wire, patch) ?? null
    const patchBytes = this.patchBytes + heapBytesOf(json)
    if (patchBytes > countedBytes) return Snapshot.ofObjects(wire)
    return new Snapshot(undefined, wire, countedBytes, patchBytes)
  }

  /** A copy is just what the browser gets, and its strings keep no larger ones of the app's alive. */
  patchedByServer(patch: Patch | undefined): Snapshot {
    if (patch === undefined) return this
    const json = JSON.stringify(patch)
    return this.patched(JSON.parse(json) as Patch, json)
  }
}
