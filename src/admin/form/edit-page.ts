import type { Fields } from '../../common/objects.js'
import type { Key, Row } from '../../entities/model/model.js'
import type { Operation } from '../../entities/model/options.js'
import { Selection } from '../../entities/query/selection.js'
import { atomically } from '../../entities/service/conflicts.js'
import { deleteRow } from '../../entities/service/delete.js'
import { EntityError, NotFoundError, UnauthorizedError } from '../../entities/service/errors.js'
import { findRow, getRow } from '../../entities/service/read.js'
import { logRefused, wordingOf } from '../../entities/service/reporting.js'
import { isStale } from '../../entities/service/versions.js'
import { updateRow } from '../../entities/service/write.js'
import { Bind, Direction } from '../../server/decorators.js'
import { Rebase, replaceField, type OtherChange } from './conflict.js'
import { describeDeletion, type DeletionSummary } from './deletion.js'
import { detailsOf, type Detail } from './details.js'
import { FormViewModel } from './form-view-model.js'
import { FormLoader } from './loader.js'
import type { Submission } from './submission.js'
import { Wording } from './wording.js'

/** It is read-only for a user who may not change the row. */
export class EditPage extends FormViewModel {
  @Bind(Direction.ServerToClientFirstRequest) details: Detail[] = []
  conflict: OtherChange[] | null = null
  deletion: DeletionSummary | null = null
  /** Why the last attempt to delete has failed. */
  deletionError = ''

  override async load(): Promise<void> {
    if (this.context.isPostBack) return
    const row = await this.#read()
    this.form = await new FormLoader(this.caller).stored(this.entity, row)
    this.details = detailsOf(new Wording(this.caller), this.entity, row)
  }

  takeTheirs(change: OtherChange): void {
    if (change.clash) replaceField(this.form, change.clash)
    Object.assign(change, { clash: null, isReplaced: false })
  }

  async askToDelete(): Promise<void> {
    const { caller, entity } = this
    caller.demand(entity, 'delete')
    const key = (await this.#read())[entity.key.name] as Key
    this.deletion = await describeDeletion(caller, entity, [key])
    this.deletionError = ''
  }

  async confirmDeletion(): Promise<void> {
    const { caller, entity, context } = this
    const title = new Wording(caller).titleOf(entity, await this.#read())
    try {
      await atomically(caller, () => deleteRow(caller, entity, this.#key, this.#expected))
    } catch (error) {
      if (!(error instanceof EntityError) || error instanceof UnauthorizedError) throw error
      logRefused(context, error)
      const { message, errors } = wordingOf(context, error)
      this.deletionError = Object.values(errors).flat().join(' ') || message
      if (!isStale(error)) return
      this.deletion = null
      return this.#rebase(this.say('AdminForm.NotDeleted'))
    }
    this.redirectWith(this.backUrl, this.say('AdminForm.Deleted', title))
  }

  protected get operation(): Operation {
    return 'get'
  }

  protected write(input: Fields): Promise<Row> {
    return updateRow(this.caller, this.entity, this.#key, input, this.#expected)
  }

  protected override async refused(error: EntityError, submission: Submission): Promise<void> {
    const isGone =
      error instanceof NotFoundError &&
      !(await findRow(this.caller, new Selection(this.entity), this.#key))
    if (isGone) return this.addModelError(this.say('AdminForm.Gone'))
    return isStale(error)
      ? this.#rebase(this.say('AdminForm.NotSaved'))
      : super.refused(error, submission)
  }

  get #key(): string {
    const id = String(this.context.parameters['id'])
    return (id === 'row' && this.query('key')) || id
  }

  /** The service takes 0 for a caller who has seen no version. */
  get #expected() {
    return { version: this.form.version || -1 }
  }

  #read(): Promise<Row> {
    return getRow(this.caller, new FormLoader(this.caller).selectionOf(this.entity), this.#key)
  }

  async #rebase(message: string): Promise<void> {
    const theirs = await new FormLoader(this.caller).stored(this.entity, await this.#read())
    const rebase = new Rebase(new Wording(this.caller))
    rebase.row(this.form, theirs)
    this.conflict = rebase.changes
    // An error is what tells the browser that the input is still unsaved.
    this.addModelError(message)
  }
}
