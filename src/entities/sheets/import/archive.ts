import type { Entry, ZipFile } from 'yauzl'
import type { Caller } from '../../service/caller.js'
import { overLimit } from './refusals.js'

/** Names come without their prefixes, on which programs differ. */
export interface Visitor {
  open?(name: string, attributes: Readonly<Record<string, string>>): void
  text?(text: string): void
  close?(name: string): void
}

const MOST_PARTS = 10_000

/** To a multiple of the limit on files. */
const MOST_GROWTH = 10

/** A sheet packs to a tenth or a thirtieth of its size. A large part that packs far better is no sheet. */
const SUSPECT = { bytes: 2 ** 20, ratio: 200 }

const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1)

/** The XML parts of a workbook. They are read as streams, and only those that are asked for. */
export class Archive {
  #unpacked = 0

  private constructor(
    private readonly caller: Caller,
    private readonly zip: ZipFile,
    private readonly parts: ReadonlyMap<string, Entry>,
  ) {}

  static async open(caller: Caller, bytes: Buffer): Promise<Archive> {
    const { fromBufferPromise } = await import('yauzl')
    // A part that outgrows the size which it states is then an error.
    const zip = await fromBufferPromise(bytes, { validateEntrySizes: true })
    if (zip.entryCount > MOST_PARTS) throw overLimit(caller, 'SheetUnpacksTooLarge')
    const parts = new Map<string, Entry>()
    for await (const entry of zip.eachEntry()) parts.set(entry.fileName.toLowerCase(), entry)
    return new Archive(caller, zip, parts)
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase())
  }

  async read(path: string, visitor: Visitor): Promise<void> {
    const entry = this.parts.get(path.toLowerCase())
    if (!entry) throw new Error(`The workbook lacks ${path}.`)
    this.#admit(entry)
    const { SaxesParser } = await import('saxes')
    const parser = new SaxesParser<{ position: false; xmlns: false }>({
      position: false,
      xmlns: false,
    })
    parser.on('opentag', ({ name, attributes }) => visitor.open?.(unprefixed(name), attributes))
    parser.on('closetag', ({ name }) => visitor.close?.(unprefixed(name)))
    for (const event of ['text', 'cdata'] as const) parser.on(event, (text) => visitor.text?.(text))

    const decoder = new TextDecoder('utf-8', { fatal: true })
    for await (const chunk of await this.zip.openReadStreamPromise(entry))
      parser.write(decoder.decode(chunk as Buffer, { stream: true }))
    parser.close()
  }

  #admit({ uncompressedSize: bytes, compressedSize }: Entry): void {
    const { importBytes } = this.caller.context!.application.limits
    const isSuspect = bytes > SUSPECT.bytes && bytes > compressedSize * SUSPECT.ratio
    this.#unpacked += bytes
    if (isSuspect || this.#unpacked > importBytes * MOST_GROWTH)
      throw overLimit(this.caller, 'SheetUnpacksTooLarge')
  }
}
