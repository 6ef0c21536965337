import { isDeepStrictEqual } from 'node:util'
import {
  DiagnosticSeverity,
  type Diagnostic as ShownDiagnostic,
  type PublishDiagnosticsParams,
  type Range,
} from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { remembered } from '../common/remembered.js'
import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js'
import { toJson } from '../compiler/diagnostics/format.js'
import { parseFile } from '../compiler/read-markup.js'
import type { AppFiles } from './app-files.js'
import { rangeOf } from './positions.js'

export type DiagnosticsByUri = Map<string, ShownDiagnostic[]>

const SOURCE = 'dotwire'
const START = { line: 0, character: 0 }

function shown(diagnostic: Diagnostic, range: Range): ShownDiagnostic {
  const { code, message, severity } = toJson(diagnostic)
  const level = severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning
  return { range, code, message, severity: level, source: SOURCE }
}

export function byUri(diagnostics: readonly Diagnostic[], files: AppFiles): DiagnosticsByUri {
  const { open } = files
  const found: DiagnosticsByUri = new Map()
  for (const diagnostic of diagnostics) {
    const { uri, range } = files.locationOf(diagnostic, open)
    remembered(found, uri, () => []).push(shown(diagnostic, range))
  }
  return found
}

/** For a view that the compiler does not get to. */
export function syntaxOnly(document: TextDocument, reason: string): ShownDiagnostic[] {
  const { diagnostics } = parseFile('', Buffer.from(document.getText()))
  const notice: ShownDiagnostic = {
    range: { start: START, end: START },
    code: 'view_not_checked',
    message: `Only the syntax of this view is checked. ${reason}`,
    severity: DiagnosticSeverity.Information,
    source: SOURCE,
  }
  return [notice, ...diagnostics.map((it) => shown(it, rangeOf(it.file, it.span, document)))]
}

/** The editor keeps one list for each file, and two apps may share a module. */
export class Publisher {
  readonly #byOwner = new Map<string, DiagnosticsByUri>()

  constructor(private readonly send: (params: PublishDiagnosticsParams) => void) {}

  /** @param versions Of the documents that were read. They get an answer even if it is the same. */
  publish(owner: string, found: DiagnosticsByUri, versions = new Map<string, number>()): void {
    const before = this.#byOwner.get(owner) ?? new Map<string, ShownDiagnostic[]>()
    this.#byOwner.set(owner, found)
    const changed = [...new Set([...before.keys(), ...found.keys()])].filter(
      (uri) => !versions.has(uri) && !isDeepStrictEqual(before.get(uri), found.get(uri)),
    )
    // Open documents go last, since the editor may spell a file otherwise than it was sent before.
    for (const uri of [...changed, ...versions.keys()]) {
      const all = [...this.#byOwner.values()].flatMap((lists) => lists.get(uri) ?? [])
      const diagnostics = [...new Map(all.map((it) => [JSON.stringify(it), it])).values()]
      this.send({ uri, version: versions.get(uri), diagnostics })
    }
  }
}
