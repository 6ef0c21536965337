import type { Fields } from '../../common/objects.js'
import type { Row } from '../../entities/model/model.js'
import { Selection } from '../../entities/query/selection.js'
import { atomically } from '../../entities/service/conflicts.js'
import { EntityError, UnauthorizedError } from '../../entities/service/errors.js'
import { readBack } from '../../entities/service/read.js'
import { logRefused } from '../../entities/service/reporting.js'
import { keyText } from '../../entities/values/write-value.js'
import { IUploadedFileStorage } from '../../server/files/uploaded-file-storage.js'
import { Refusal } from '../../server/pipeline/refusals.js'
import { inject } from '../../server/services/inject.js'
import { EntityViewModel } from '../shell/entity-view-model.js'
import { backUrl, newRowUrl, rowUrl } from '../shell/row-urls.js'
import { showError } from './form-errors.js'
import { FormLoader } from './loader.js'
import { FormRow } from './state.js'
import { Submission } from './submission.js'
import { Wording } from './wording.js'

/** What the forms for a new row and for a stored one have in common. */
export abstract class FormViewModel extends EntityViewModel {
  form = new FormRow()

  @inject(IUploadedFileStorage) protected readonly uploads!: IUploadedFileStorage

  get title(): string {
    return this.form.title
  }

  get rowKey(): string | null {
    return this.form.key
  }

  get entityName(): string {
    return this.entity.name
  }

  get backUrl(): string {
    return backUrl(this.caller, this.entity, this.query('back'))
  }

  /** The way back may lead to the row that this one points to. */
  get backTitle(): string {
    const isList = this.backUrl.split('?')[0] === this.listUrl
    return isList ? this.entityTitle : this.context.text('Dotwire.Back')
  }

  get canContinue(): boolean {
    return this.can('get')
  }

  get canAddAnother(): boolean {
    return this.can('create')
  }

  /** Going to the sign-in would lose what was typed. */
  override init(): void | Promise<void> {
    const { isPostBack, user } = this.context
    if (isPostBack && !user && !this.can(this.operation)) throw this.#signedOut()
    return super.init()
  }

  async save(then: 'close' | 'continue' | 'add'): Promise<void> {
    const { caller, entity, form } = this
    const submission = new Submission(caller, this.uploads)
    let written: Row
    try {
      written = await atomically(caller, async () =>
        this.write(await submission.read(entity, form)),
      )
    } catch (error) {
      if (error instanceof UnauthorizedError) throw this.#signedOut()
      if (!(error instanceof EntityError)) throw error
      logRefused(this.context, error)
      return this.refused(error, submission)
    }
    for (const id of submission.uploadIds) await this.uploads.deleteFile(id)
    await this.#leave(written, then)
  }

  protected abstract write(input: Fields): Promise<Row>

  protected refused(error: EntityError, submission: Submission): Promise<void> {
    return showError(this.caller, submission, this.form, error)
  }

  /** What the next new row starts with. */
  protected get presets(): Record<string, string> {
    return {}
  }

  protected query(name: string): string | undefined {
    const value = this.context.request.query[name]
    return typeof value === 'string' ? value : undefined
  }

  #signedOut(): Refusal {
    return new Refusal('unauthenticated', this.say('AdminForm.SignedOut'))
  }

  /** The user may have made a row that they cannot read, or given it away. */
  async #leave(written: Row, then: string): Promise<never> {
    const { caller, entity } = this
    const wording = new Wording(caller)
    const selection = this.can('get') && new FormLoader(caller).selectionOf(entity)
    const [row] = await readBack(caller, selection || new Selection(entity), [written])
    const title = wording.titleOf(entity, row ?? {})
    const back = this.query('back')
    const stay = row && rowUrl(caller, entity, keyText(entity, row), back)
    const another = this.can('create') && newRowUrl(caller, entity, { ...this.presets, back })
    const next = (then === 'continue' && stay) || (then === 'add' && another) || this.backUrl
    return this.redirectWith(next, wording.say('Saved', title))
  }
}
