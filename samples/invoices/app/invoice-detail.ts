import {
  Authorize,
  Bind,
  Direction,
  UploadedFilesCollection,
  type IUploadedFileStorage,
} from 'dotwire'
import type { InvoiceStore } from './invoice-store.js'
import { Invoice, numberOf } from './invoice.js'
import { SiteViewModel } from './site.js'

export class InvoiceDetailViewModel extends SiteViewModel {
  invoice = new Invoice()
  upload = new UploadedFilesCollection()
  isAskingToDelete = false

  @Bind(Direction.ServerToClient)
  isSaved = false

  constructor(
    private readonly store: InvoiceStore,
    private readonly uploads: IUploadedFileStorage,
  ) {
    super()
  }

  get number(): string {
    return numberOf(this.invoice.id)
  }

  get attachments(): { id: string; name: string }[] {
    return this.store.attachmentsOf(this.invoice.id).map(({ id, name }) => ({ id, name }))
  }

  override load(): void {
    const { context } = this
    if (context.isPostBack) return
    this.invoice =
      this.store.find(Number(context.parameters['id'])) ?? context.redirectToRoute('index')
  }

  save(): void {
    this.store.update(this.invoice)
    this.isSaved = true
  }

  @Authorize({ roles: ['manager'] })
  delete(): void {
    this.store.delete(this.invoice.id)
    this.context.redirectToRoute('index')
  }

  async attach(): Promise<void> {
    for (const { fileId } of this.upload.files) {
      const file = await this.uploads.getFile(fileId)
      if (!file) continue
      const { fileName: name, mimeType } = file
      this.store.attach(this.invoice.id, { name, mimeType, content: await file.buffer() })
      await this.uploads.deleteFile(fileId)
    }
    this.upload.clear()
  }

  download(id: string): void {
    const file = this.store.attachmentsOf(this.invoice.id).find((other) => other.id === id)
    if (file) this.context.returnFile(file.content, file.name, file.mimeType)
  }
}
