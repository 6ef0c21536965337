import { isDeepStrictEqual } from 'node:util'
import type { MarkupFile } from './2-resolve/markup-files.js'
import type { View } from './2-resolve/view-tree.js'
import type { EmittedView } from './4-emit/emit.js'
import type { CodeVersion } from './app/code-version.js'
import type { AppFacts } from './authoring/define-control.js'
import { hasErrors, type Diagnostic } from './diagnostics/diagnostic.js'

/** What outlasts the compiling of a view. It holds no types, since those go with their program. */
export interface Compiled extends Pick<View, 'file' | 'route' | 'modules'> {
  /** The files of its viewmodel and services. */
  readonly needed: readonly string[]
  readonly emitted?: EmittedView
  readonly diagnostics: readonly Diagnostic[]
}

/** The views that need no compiling. Each `follow` drops those that a change can have reached. */
export class KeptViews {
  readonly #views = new Map<string, Compiled>()
  #code?: CodeVersion
  #pages: AppFacts['pages'] = []
  #isMarkupReadable = true

  get(path: string): Compiled | undefined {
    return this.#views.get(path)
  }

  /** Any change may be the fix of an error. And a view does not know of a part that could not be read. */
  offer(view: Compiled): void {
    if (this.#isMarkupReadable && !hasErrors(view.diagnostics))
      this.#views.set(view.file.path, view)
  }

  clear(): void {
    this.#views.clear()
  }

  followCode(code: CodeVersion): void {
    const isSame = this.#code && code.sameSince(this.#code)
    this.#keepOnly(({ modules }) => isSame?.(modules) ?? false)
    this.#code = code
  }

  followMarkup(files: ReadonlyMap<string, MarkupFile>): void {
    this.#keepOnly(({ file }) => file.parts.every((part) => files.get(part.path)?.file === part))
    this.#isMarkupReadable = [...files.values()].every(({ markup }) => markup)
  }

  /** Any view may link to any route. Tells whether views were dropped. */
  followRoutes(pages: AppFacts['pages']): boolean {
    const isStale = this.#views.size > 0 && !isDeepStrictEqual(pages, this.#pages)
    if (isStale) this.clear()
    this.#pages = pages
    return isStale
  }

  #keepOnly(holds: (view: Compiled) => boolean): void {
    for (const [path, view] of this.#views) if (!holds(view)) this.#views.delete(path)
  }
}
