import type { UploadRules } from '../../common/files.js'
import { HIDDEN_MARK } from '../../common/hidden.js'
import {
  bind,
  compute,
  defineControl,
  element,
  fieldOf,
  inBrowser,
  json,
  onServer,
  prop,
  type ControlContext,
  type Value,
} from '../../compiler/index.js'
import { Enabled, hiddenIf } from '../shared.js'

const from = (path: string, name: string) => inBrowser(new URL(path, import.meta.url), name)
const status = (name: string, ...args: Value[]) =>
  compute(from('./status.js', name), 'string', ...args)

const hiddenWhile = (isHidden: Value) => ({ hidden: isHidden, [HIDDEN_MARK]: isHidden })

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
    /** Asks a phone for a camera instead of a file: `user` or `environment`. */
    Capture: prop.constant('text'),
    /** Runs once the files are in the collection, ahead of commands that waited for them. */
    UploadCompleted: prop.command(),
    UploadButtonText: prop.value('text', { default: 'Upload' }),
    /** `{0}` stands for the number of files. */
    NumberOfFilesIndicatorText: prop.value('text', { default: '{0} files' }),
    /** Shown while the collection has files and no error. */
    SuccessMessageText: prop.value('text', { default: 'Upload complete.' }),
    /** Shown before the reason why an upload failed. */
    UploadErrorMessageText: prop.value('text', { default: 'Upload failed.' }),
    Enabled,
    Count: prop.derived('value: _control.UploadedFiles.files.length'),
    IsBusy: prop.derived('value: _control.UploadedFiles.isBusy === true'),
    Progress: prop.derived('value: _control.UploadedFiles.progress'),
    Reason: prop.derived('value: _control.UploadedFiles.error'),
  },
  render({ Count, IsBusy, Progress, Reason, ...props }, context) {
    const rules = rulesOf(props, context)
    const field = fieldOf(props.UploadedFiles)
    if (!field || !Count || !IsBusy || !Progress || !Reason) {
      const hint =
        "Import it from 'dotwire', and bind a member: upload = new UploadedFilesCollection()."
      context.refuse('UploadedFiles', 'UploadedFiles needs an UploadedFilesCollection.', hint)
      return undefined
    }

    const outcome = status('outcomeOf', IsBusy, Reason, Count)
    const messages = [props.SuccessMessageText.toText(), props.UploadErrorMessageText.toText()]
    return element(
      'div',
      { class: 'dotvvm-upload' },
      bind('upload', from('./file-upload.client.js', 'fileUpload'), {
        field,
        upload: from('../../client/files/upload.js', 'uploadFiles'),
        grant: onServer(
          from('../../server/files/upload-grant.js', 'grantUpload'),
          'string',
          json(rules),
        ),
        maxBytes: rules.maxBytes,
        completed: props.UploadCompleted,
      }),
      element(
        'span',
        { class: 'dotvvm-upload-button', ...hiddenWhile(IsBusy) },
        element(
          'a',
          { href: '#', role: 'button', 'aria-disabled': props.Enabled.choose(null, 'true') },
          props.UploadButtonText,
        ),
      ),
      element('input', {
        type: 'file',
        multiple: rules.allowsMultiple,
        accept: rules.types.join(',') || undefined,
        capture: props.Capture,
        disabled: props.Enabled.not(),
        ...hiddenIf(true),
      }),
      ' ',
      element(
        'span',
        { class: 'dotvvm-upload-files' },
        status('countText', props.NumberOfFilesIndicatorText.toText(), Count),
      ),
      ' ',
      element(
        'span',
        {
          class: 'dotvvm-upload-progress-wrapper',
          role: 'progressbar',
          'aria-label': props.UploadButtonText,
          'aria-valuenow': Progress,
          ...hiddenWhile(IsBusy.not()),
        },
        element('span', { class: 'dotvvm-upload-progress' }),
      ),
      element(
        'span',
        { class: status('resultClass', outcome), role: 'status' },
        status('resultText', outcome, ...messages, Reason),
      ),
    )
  },
})

const FILE_TYPE = /^(\.[^\s/*]+|[\w.+-]+\/([\w.+-]+|\*)|\*\/\*)$/

function rulesOf(
  props: { AllowMultipleFiles: boolean; AllowedFileTypes?: string; MaxFileSize?: number },
  context: ControlContext,
): UploadRules {
  const { AllowMultipleFiles, AllowedFileTypes = '', MaxFileSize } = props
  const types = AllowedFileTypes.split(',').flatMap((type) => type.trim().toLowerCase() || [])
  const wrong = types.find((type) => !FILE_TYPE.test(type))
  if (wrong) {
    context.refuse(
      'AllowedFileTypes',
      `\`${wrong}\` is neither an extension nor a media type.`,
      'Separate them with commas, and start an extension with a dot: ".pdf,image/*".',
    )
  }
  if (MaxFileSize !== undefined && !(MaxFileSize > 0)) {
    const hint = 'Give it in megabytes, or leave it out.'
    context.refuse('MaxFileSize', 'MaxFileSize has to be above zero.', hint)
  }
  const maxBytes = MaxFileSize && Math.floor(MaxFileSize * 1024 * 1024)
  return { allowsMultiple: AllowMultipleFiles, types, maxBytes }
}
