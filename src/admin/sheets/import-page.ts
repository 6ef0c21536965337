import { randomUUID } from 'node:crypto'
import { UploadedFilesCollection } from '../../common/files.js'
import { isReadable } from '../../entities/security/offered.js'
import { BusinessError, EntityError } from '../../entities/service/errors.js'
import { labelOf } from '../../entities/service/labels.js'
import { demandTransfer, mayImportTo, mayTransfer } from '../../entities/sheets/access.js'
import { writeCsv } from '../../entities/sheets/export/csv.js'
import { importRows } from '../../entities/sheets/import/import.js'
import { CHOICES, type ImportOptions } from '../../entities/sheets/import/options.js'
import { tooLarge } from '../../entities/sheets/import/refusals.js'
import type { ImportReport } from '../../entities/sheets/import/report.js'
import { Bind, Direction } from '../../server/decorators.js'
import { IUploadedFileStorage } from '../../server/files/uploaded-file-storage.js'
import type { Topic } from '../../server/live/channel.js'
import { inject } from '../../server/services/inject.js'
import { EntityViewModel } from '../shell/entity-view-model.js'
import {
  errorRows,
  errorsOf,
  previewOf,
  questionOf,
  type ImportErrors,
  type ImportPreview,
  type ImportQuestion,
} from './import-preview.js'
import { importProgress, progressReporter, type ImportProgress } from './progress.js'
import { apiUrl } from './sheet-links.js'

export class ImportPage extends EntityViewModel {
  upload = new UploadedFilesCollection()
  only = ''
  clearBlanks = false
  questions: ImportQuestion[] = []
  /** The code page that was detected, which the user can overrule. */
  encoding: string | null = null
  progressKey: string = randomUUID()
  preview: ImportPreview | null = null
  errors: ImportErrors | null = null

  @Bind(Direction.ServerToClient) progress: ImportProgress | null = null
  /** Why the file cannot be read at all, or was not imported after all. */
  @Bind(Direction.ServerToClient) fault = ''

  @inject(IUploadedFileStorage) private readonly storage!: IUploadedFileStorage

  get title(): string {
    return this.say('AdminSheets.Title', this.entityTitle)
  }

  get description(): string {
    const { caller, entity } = this
    if (!this.canUpdate) return this.say('AdminSheets.CreateDescription')
    return this.say('AdminSheets.Description', labelOf(caller, entity, entity.key))
  }

  get canUpdate(): boolean {
    const { caller, entity } = this
    return mayImportTo(caller.rights, entity, 'update') && isReadable(entity, caller.rights)
  }

  /** Empty if the user may have none. It still needs its `format`. */
  get templateUrl(): string {
    const { caller, entity } = this
    return mayTransfer(caller.rights, entity, 'template')
      ? apiUrl(caller, entity, 'import-template')
      : ''
  }

  get scopes(): { value: string; text: string }[] {
    return [
      { value: '', text: this.say('AdminSheets.AllRows') },
      { value: 'create', text: this.say('AdminSheets.OnlyCreate') },
      { value: 'update', text: this.say('AdminSheets.OnlyUpdate') },
    ]
  }

  get encodings(): string[] {
    return [...CHOICES.encoding]
  }

  get progressTopic(): Topic<ImportProgress> {
    return importProgress.for(this.progressKey)
  }

  override init(): void | Promise<void> {
    demandTransfer(this.caller, this.entity, 'import')
    return super.init()
  }

  async fileChanged(): Promise<void> {
    this.questions = []
    this.encoding = null
    await this.check()
  }

  async check(): Promise<void> {
    await this.#run({ dryRun: true })
  }

  async confirm(): Promise<void> {
    const previewed = this.preview?.digest ?? ''
    const { created, updated, digest } = (await this.#run({ previewed })) ?? {}
    if (!this.preview) return
    if (digest !== previewed) return void (this.fault = this.say('AdminSheets.Outdated'))
    await this.storage.deleteFile(this.upload.files[0]!.fileId)
    const next = this.listUrl || this.context.request.originalUrl
    this.redirectWith(next, this.say('AdminSheets.Done', created, updated))
  }

  async downloadErrors(): Promise<void> {
    const report = await this.#run({ dryRun: true })
    if (!report || !this.errors) return
    const columns = (['Row', 'Column', 'Problem'] as const).map((key) => ({
      label: this.say(`AdminSheets.${key}`),
    }))
    const rows = errorRows(report).map(({ row, column, message }) => [String(row), column, message])
    const name = this.say('AdminSheets.ErrorsFile', this.entityTitle)
    this.context.returnFile(writeCsv({ columns, rows: [rows] }), name, 'text/csv')
  }

  protected get operation(): 'create' | 'update' {
    return this.can('create') ? 'create' : 'update'
  }

  async #run(
    manner: Pick<ImportOptions, 'dryRun' | 'previewed'>,
  ): Promise<ImportReport | undefined> {
    const { caller, entity, context } = this
    this.preview = this.errors = null
    const [uploaded] = this.upload.files
    if (!uploaded) return undefined
    try {
      const file = await this.storage.getFile(uploaded.fileId)
      if (!file) throw new BusinessError(this.say('AdminSheets.Expired'))
      if (file.bytes > context.application.limits.importBytes) throw tooLarge(caller)
      const options = {
        ...this.#choices(),
        ...manner,
        onProgress: progressReporter(this.progressKey),
      }
      const report = await importRows(caller, entity, await file.buffer(), options)
      this.#show(report)
      return report
    } catch (error) {
      if (!(error instanceof EntityError) || ![400, 409, 413].includes(error.status)) throw error
      this.fault = error.message
      return undefined
    }
  }

  /** They come from the browser, so only known values count. */
  #choices(): ImportOptions {
    const given = [
      ['only', this.only],
      ['encoding', this.encoding],
      ...this.questions.map(({ option, answer }) => [option, answer]),
    ]
    const known = Object.entries<readonly unknown[]>(CHOICES)
    const sound = given.filter(([name, value]) =>
      known.some(([it, values]) => it === name && values.includes(value)),
    )
    return { ...(Object.fromEntries(sound) as ImportOptions), clearBlanks: this.clearBlanks }
  }

  #show(report: ImportReport): void {
    const { caller, questions } = this
    const isAsked = (name: string) => questions.some(({ option }) => option === name)
    for (const question of report.questions)
      if (!isAsked(question.option)) questions.push(questionOf(caller, question))
    this.encoding = isAsked('encoding') ? null : report.encoding
    if (report.errorCount > 0) this.errors = errorsOf(caller, report)
    else if (report.questions.length === 0) this.preview = previewOf(caller, report)
  }
}
