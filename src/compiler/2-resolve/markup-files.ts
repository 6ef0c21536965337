import { posix } from 'node:path'
import type { Element, Markup } from '../1-parse/markup-tree.js'
import type { SourceFile } from '../source-file.js'
import { findName } from '../../common/strings.js'
import { nodesIn } from './syntax-trees.js'

export interface MarkupFile {
  readonly file: SourceFile
  /** Absent if the file could not be decoded, which has been reported. */
  readonly markup: Markup | undefined
}

/** The app's views, master pages and markup controls, each parsed once. */
export class MarkupFiles {
  /** @param controls The path of each markup control, by its tag. */
  constructor(
    private readonly files: ReadonlyMap<string, MarkupFile>,
    private readonly controls: ReadonlyMap<string, string>,
  ) {}

  get tags(): string[] {
    return [...this.controls.keys()]
  }

  get masterPaths(): string[] {
    return [...this.files.keys()].filter((path) => path.endsWith('.dotmaster'))
  }

  at(path: string): MarkupFile | undefined {
    return this.files.get(path)
  }

  control(tag: string): MarkupFile | undefined {
    return this.files.get(this.controls.get(findName(this.tags, tag) ?? '') ?? '')
  }

  /** From the app's root as in DotVVM, from `views/`, or from the view; in any letter case. */
  master(written: string, viewPath: string): MarkupFile | undefined {
    const path = written
      .replace(/^["']|["']$/g, '')
      .replaceAll('\\', '/')
      .replace(/^~?\//, '')
    const folders = [...(path.startsWith('.') ? [] : ['', 'views']), posix.dirname(viewPath)]
    const candidates = folders.map((folder) => findName(this.masterPaths, posix.join(folder, path)))
    return this.files.get(candidates.find(Boolean) ?? '')
  }

  /** Whether a markup control uses itself, directly or through others. */
  isRecursive(control: MarkupFile): boolean {
    const reached = new Set(this.#controlsIn(control))
    for (const other of reached) for (const next of this.#controlsIn(other)) reached.add(next)
    return reached.has(control)
  }

  #controlsIn({ markup }: MarkupFile): MarkupFile[] {
    const elements = nodesIn<Element>(markup?.nodes, ['element'])
    return elements.flatMap(({ name }) => (name.includes(':') && this.control(name)) || [])
  }
}
