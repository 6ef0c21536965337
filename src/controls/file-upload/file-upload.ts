import { bind, defineControl, each, element, inBrowser, prop } from '../../compiler/index.js'
import { caption, captionWith } from '../shared/caption.js'
import { Enabled } from '../shared/enabled.js'
import { hiddenIf, hiddenWhile } from '../shared/hidden.js'
import { blurValidation, VALIDATION_PROPS } from '../shared/validation.js'
import { themed } from '../theme/theme.js'
import {
  Capture,
  COLLECTION_PROPS,
  dropZone,
  status,
  UPLOAD_STYLES,
  uploadParts,
} from './upload-parts.js'

/**
 * Uploads files as soon as they are chosen. Renders `div.dotvvm-upload` around a button, the number
 * of files, a progress bar and the result.
 */
export const FileUpload = defineControl({
  props: {
    /** An `UploadedFilesCollection`, which gains the files that the server accepts. */
    UploadedFiles: prop.field({ required: true }),
    /** If false, one file can be chosen, and it takes the place of the last. */
    AllowMultipleFiles: prop.constant('boolean', { default: true }),
    /** Extensions and media types, as in `.pdf,image/*`. The server goes by the file's extension. */
    AllowedFileTypes: prop.constant('text'),
    /** The largest size of each file, in megabytes. */
    MaxFileSize: prop.constant('number'),
    Capture,
    /** For forms: renders `div.dotwire-upload`, with a drop zone and a list of removable files. */
    ShowFiles: prop.constant('boolean', { default: false }),
    /** Runs once the files are in the collection, ahead of commands that waited for them. */
    UploadCompleted: prop.command(),
    /** Runs after an upload, and after the user has removed a file. */
    Changed: prop.command(),
    /** The text of its button. The default is "Upload". */
    UploadButtonText: prop.value('text'),
    /** `{0}` stands for the number of files. The default is "{0} files". */
    NumberOfFilesIndicatorText: prop.value('text'),
    /** Shown while the collection has files and no error. The default is "Upload complete." */
    SuccessMessageText: prop.value('text'),
    /** Shown before the reason why an upload failed. The default is "Upload failed." */
    UploadErrorMessageText: prop.value('text'),
    Enabled,
    ...VALIDATION_PROPS,
    ...COLLECTION_PROPS,
    Files: prop.derived('value: _control.UploadedFiles.files', { onlyIf: 'ShowFiles' }),
    FileName: prop.derived('value: _this.fileName', { itemOf: 'Files' }),
    FileSize: prop.derived('value: _this.fileSize.formattedText', { itemOf: 'Files' }),
    Upload: caption('Upload'),
    UploadedFileCount: caption('UploadedFileCount'),
    DropFile: caption('DropFile'),
    DropFiles: caption('DropFiles'),
    RemoveItem: caption('RemoveItem'),
  },
  render({ Files, FileName, FileSize, ...props }, context) {
    const parts = uploadParts(props, context)
    if (!parts) return undefined
    const options = { ...parts.options, changed: props.Changed }
    const buttonText = props.UploadButtonText ?? props.Upload!

    if (Files && FileName) {
      const removal = captionWith(props.RemoveItem!, FileName)
      const file = element(
        'li',
        {},
        element('span', { class: 'dotwire-upload-name' }, FileName),
        element('span', { class: 'dotwire-upload-size' }, FileSize),
        element('button', {
          type: 'button',
          class: 'dotwire-upload-remove',
          'aria-label': removal,
          title: removal,
          disabled: props.Enabled.not(),
        }),
      )
      const hint = props.AllowMultipleFiles ? props.DropFiles : props.DropFile
      return [
        element(
          'div',
          { class: 'dotwire-upload' },
          bind(
            'upload',
            inBrowser(new URL('./file-list.client.js', import.meta.url), 'fileList'),
            options,
          ),
          dropZone(parts, buttonText, hint, blurValidation(props.UploadedFiles, props)),
          parts.progressAndResult(buttonText),
          element('ul', { class: 'dotwire-upload-list' }, each(Files, file)),
        ),
        themed(UPLOAD_STYLES),
      ]
    }

    const countText = props.NumberOfFilesIndicatorText ?? props.UploadedFileCount!
    return element(
      'div',
      { class: 'dotvvm-upload' },
      bind(
        'upload',
        inBrowser(new URL('./file-upload.client.js', import.meta.url), 'fileUpload'),
        options,
      ),
      element(
        'span',
        { class: 'dotvvm-upload-button', ...hiddenWhile(parts.isBusy) },
        element(
          'a',
          { href: '#', role: 'button', 'aria-disabled': props.Enabled.choose(null, 'true') },
          buttonText,
        ),
      ),
      element('input', { ...parts.inputAttributes, ...hiddenIf(true) }),
      ' ',
      element(
        'span',
        { class: 'dotvvm-upload-files' },
        status('countText', countText.toText(), parts.count),
      ),
      ' ',
      parts.progressAndResult(buttonText),
    )
  },
})
