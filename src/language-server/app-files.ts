import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Location } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { decodeText } from '../common/decode-text.js'
import { CONFIG_FILE } from '../common/manifest.js'
import { forwardSlashes } from '../compiler/package-paths.js'
import type { Unsaved } from '../compiler/unsaved.js'
import type { Spot } from './examine/referent.js'
import { rangeOf } from './positions.js'

/** Nothing for a document that is no file, such as an untitled one. */
export function fileOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri)
  } catch {
    return undefined
  }
}

/** A document's text as the compiler would read it. */
export const sourceOf = (document: TextDocument): string =>
  decodeText(Buffer.from(document.getText())).text

/** Between the compiler's paths, which start at an app's real folder, and the editor's documents. */
export class AppFiles {
  readonly root: string

  /** @param folder As the editor names it, which may be through a link. */
  constructor(
    private readonly folder: string,
    private readonly documents: () => readonly TextDocument[],
  ) {
    this.root = forwardSlashes(realpathSync(folder))
  }

  /** All that the editor has open, in this app or not. */
  get open(): Map<string, TextDocument> {
    return new Map(
      this.documents().flatMap((document) => {
        const path = this.pathOf(document.uri)
        return path === undefined ? [] : [[path, document] as const]
      }),
    )
  }

  /** The config is left out, since it is run, and half-typed code should not be. */
  unsaved(documents: readonly [path: string, TextDocument][]): Unsaved {
    return new Map(
      documents
        .filter(([path]) => path !== CONFIG_FILE)
        .map(([path, document]) => [path, sourceOf(document)] as const)
        .filter(([path, text]) => text !== this.#savedText(path)),
    )
  }

  pathOf(uri: string): string | undefined {
    const file = fileOf(uri)
    if (file === undefined) return undefined
    const path = forwardSlashes(relative(this.folder, file))
    return path.startsWith('../') ? forwardSlashes(relative(this.root, realOf(file))) : path
  }

  uriOf(path: string, open = this.open): string {
    const [given, real] = [resolve(this.folder, path), resolve(this.root, path)]
    const isSame = !path.startsWith('../') || realOf(given) === realOf(real)
    return open.get(path)?.uri ?? pathToFileURL(isSame ? given : real).href
  }

  locationOf({ file, span }: Spot, open = this.open): Location {
    return { uri: this.uriOf(file.path, open), range: rangeOf(file, span, open.get(file.path)) }
  }

  locationsOf(spots: readonly Spot[]): Location[] {
    const { open } = this
    return spots.map((spot) => this.locationOf(spot, open))
  }

  #savedText(path: string): string | undefined {
    const file = resolve(this.root, path)
    return existsSync(file) ? decodeText(readFileSync(file)).text : undefined
  }
}

const realOf = (file: string): string => (existsSync(file) ? realpathSync(file) : file)
