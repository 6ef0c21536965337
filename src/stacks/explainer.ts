import { existsSync, readFileSync } from 'node:fs'
import { relative } from 'node:path'
import type { Explanation } from '../common/dev-protocol.js'
import { framesOf, type StackFrame } from '../common/stack-frames.js'
import { decodeSource } from '../compiler/1-parse/decode.js'
import { codeFrame } from '../compiler/diagnostics/format.js'
import { forwardSlashes, isEditable } from '../compiler/package-paths.js'
import { isMarkup } from '../compiler/read-markup.js'
import { offsetAt } from '../compiler/source-file.js'
import type { LoggedError } from '../server/logging/errors.js'
import { inServerSources, type Locate } from './locate.js'

/** Of each error. Further frames of the app's are only named. */
const FRAMES_WITH_CODE = 5

/** Shows errors by the app's own frames, with their code. For development and tests. */
export class Explainer {
  readonly #modules = new Set<string>()

  constructor(private readonly root: string) {}

  /** A message may look like a frame, so no file is quoted but markup and these. */
  include(modules: readonly string[]): void {
    for (const module of modules) this.#modules.add(forwardSlashes(module))
  }

  readonly explain = (error: LoggedError, locate: Locate = inServerSources): Explanation => {
    const own: string[] = []
    const others: string[] = []
    for (const one of withCauses(error)) {
      const frames = framesOf(one.stack).map(locate)
      const heading = one === error ? [] : [`Caused by ${summaryOf(one)}`]
      own.push(...heading, ...frames.filter(this.#isOwn).filter(isFirstOnItsLine).map(this.#quote))
      others.push(...heading, ...frames.filter((frame) => !this.#isOwn(frame)).map(lineOf))
    }
    return { summary: summaryOf(error), detail: own.join('\n\n'), otherFrames: others.join('\n') }
  }

  readonly #isOwn = (frame: StackFrame): boolean => {
    const file = forwardSlashes(frame.file)
    return (this.#modules.has(file) || isMarkup(file)) && isEditable(file) && existsSync(file)
  }

  readonly #quote = (frame: StackFrame, index: number): string => {
    const path = forwardSlashes(relative(this.root, frame.file))
    // The functions of a compiled view have no names that its author would know.
    const heading = lineOf({ ...frame, file: path, name: isMarkup(path) ? '' : frame.name })
    if (index >= FRAMES_WITH_CODE) return heading

    const file = decodeSource(path, readFileSync(frame.file), [])
    const start = offsetAt(file.text, frame)
    const [word] = /^(new )?[\p{ID_Continue}$#]*/u.exec(file.text.slice(start))!
    return `${heading}\n${codeFrame({ ...frame, file, span: { start, end: start + word.length } })}`
  }
}

const withCauses = (error: LoggedError): LoggedError[] => [
  error,
  ...[error.cause ?? [], error.errors ?? []].flat().flatMap(withCauses),
]

const summaryOf = ({ type, message }: LoggedError): string => `${type}: ${message}`

/** Recursion repeats a frame, and one binding may compile to several functions. */
const isFirstOnItsLine = ({ file, line }: StackFrame, index: number, all: StackFrame[]): boolean =>
  all.findIndex((other) => other.file === file && other.line === line) === index

const lineOf = ({ name, file, line, column }: StackFrame): string =>
  `${file}:${line}:${column}${name && ` in ${name}`}`
