import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'

export const MEGABYTE = 1024 * 1024

/** The keys in an app's default store. A whole file has two. */
export function storedIn(app) {
  const folder = join(app.root, 'data/files')
  return existsSync(folder) ? readdirSync(folder).sort() : []
}

export const UPLOAD_PAGES = {
  'app/inbox.ts': `
    import { IUploadedFileStorage, UploadedFilesCollection, ViewModelBase } from 'dotwire'
    export class Inbox extends ViewModelBase {
      upload = new UploadedFilesCollection()
      photo: UploadedFilesCollection | null = null
      isShown = true
      fileId = ''
      log: string[] = []
      constructor(private readonly storage: IUploadedFileStorage) { super() }
      get isAdmin() { return this.context.query['admin'] === '1' }
      completed() { this.log.push('completed ' + this.upload.files.length) }
      async save() {
        this.log.push('saved')
        for (const { fileId } of this.upload.files) {
          const file = await this.storage.getFile(fileId)
          this.log.push(file!.fileName + ': ' + (await file!.buffer()))
          await this.storage.deleteFile(fileId)
        }
        this.upload.clear()
      }
      async inspect() {
        const file = await this.storage.getFile(this.fileId)
        this.log = [file ? [file.fileName, file.mimeType, file.bytes].join('|') : 'none']
      }
      remove() { return this.storage.deleteFile(this.fileId) }
    }`,
  'views/index.dothtml': `@viewModel Inbox
    <html lang="en"><head><title>Inbox</title></head><body><main><h1>Inbox</h1>
    <div IncludeInPage="{value: isShown}">
      <dot:FileUpload id="main" UploadedFiles="{value: upload}" AllowedFileTypes=".TXT, image/*"
        MaxFileSize="1" UploadCompleted="{command: completed()}" />
    </div>
    <dot:FileUpload id="photo" UploadedFiles="{value: photo}" AllowMultipleFiles="false"
      Capture="user" Enabled="{value: isShown}" UploadButtonText="Choose" SuccessMessageText="Got it"
      NumberOfFilesIndicatorText="Photos: {0}" UploadErrorMessageText="No luck:" />
    <dot:Repeater id="names" DataSource="{value: Upload.Files}" WrapperTagName="ul">
      <li>{{value: FileName}} {{value: FileSize.FormattedText}} {{value: IsAllowed}}</li>
    </dot:Repeater>
    <p id="photo-name">{{value: photo?.files[0]?.fileName}}</p>
    <p id="log">{{value: log.join('; ')}}</p>
    <dot:Button id="save" Text="Save" Click="{command: save()}" />
    <dot:Button id="hide" Text="Hide" Click="{staticCommand: isShown = !isShown}" />
    <dot:Button Text="Inspect" Click="{command: inspect()}" />
    <dot:Button Text="Remove" Click="{command: remove()}" />
    </main></body></html>`,
  'views/admin.dothtml': `@viewModel Inbox
    <div IncludeInPage="{resource: isAdmin}"><dot:FileUpload UploadedFiles="{value: upload}" /></div>
    <dot:Button Text="Inspect" Click="{command: inspect()}" />`,
}
