import type { Position } from 'vscode-languageserver'
import type { SourceFile } from '../compiler/source-file.js'
import type { AppFiles } from './app-files.js'
import type { Examiner } from './examine/examiner.js'
import { mentionAt } from './examine/mentions.js'
import type { Mention, Spot } from './examine/referent.js'
import { offsetOf } from './positions.js'

/** A request of the editor, with the app as it is at that moment. */
export class Question {
  constructor(
    readonly examiner: Examiner,
    readonly files: AppFiles,
    /** Of the document, from the app's folder. */
    readonly path: string,
    private readonly position: Position,
  ) {}

  /** Nothing for a module, and for a view that is no part of the app. */
  get view(): SourceFile | undefined {
    return this.examiner.files.find(({ path }) => path === this.path)
  }

  offsetIn(text: string): number {
    return offsetOf({ path: this.path, text }, this.position, this.files.open.get(this.path))
  }

  /** The name at the cursor of a view. */
  findMention(): (Mention & Spot) | undefined {
    const [view] = this.examiner.examine([this.path])
    const mention = view && mentionAt(view, this.offsetIn(view.file.text))
    return mention && { ...mention, file: view.file }
  }
}
