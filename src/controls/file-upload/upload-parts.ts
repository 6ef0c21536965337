/** What `FileUpload` and `ImageUpload` have in common. */
import {
  asInput,
  compute,
  element,
  fieldOf,
  inBrowser,
  json,
  onServer,
  prop,
  type Command,
  type Content,
  type ControlContext,
  type Value,
} from '../../compiler/index.js'
import { caption } from '../shared/caption.js'
import { hiddenWhile } from '../shared/hidden.js'
import { rulesOf } from './upload-rules.js'

const from = (path: string, name: string) => inBrowser(new URL(path, import.meta.url), name)

export const status = (name: string, ...args: Value[]) =>
  compute(from('./status.js', name), 'string', ...args)

/** Asks a phone for a camera instead of a file: `user` or `environment`. */
export const Capture = prop.constant('text')

/** These come after `UploadedFiles`, and are absent unless that is a collection. */
export const COLLECTION_PROPS = {
  Count: prop.derived('value: _control.UploadedFiles.files.length'),
  IsBusy: prop.derived('value: _control.UploadedFiles.isBusy === true'),
  Progress: prop.derived('value: _control.UploadedFiles.progress'),
  Reason: prop.derived('value: _control.UploadedFiles.error'),
  UploadComplete: caption('UploadComplete'),
  UploadFailed: caption('UploadFailed'),
}

interface UploadProps extends Record<keyof typeof COLLECTION_PROPS, Value | undefined> {
  readonly UploadedFiles: Value
  readonly AllowMultipleFiles: boolean
  readonly AllowedFileTypes?: string
  readonly MaxFileSize?: number
  readonly Capture?: string
  readonly UploadCompleted?: Command
  readonly SuccessMessageText?: Value
  readonly UploadErrorMessageText?: Value
  readonly Enabled: Value
}

type UploadParts = NonNullable<ReturnType<typeof uploadParts>>

/** Nothing, once it has been reported, if `UploadedFiles` is no collection. */
export function uploadParts(props: UploadProps, context: ControlContext) {
  const { Count, IsBusy, Progress, Reason } = props
  const rules = rulesOf(props, context)
  const field = fieldOf(props.UploadedFiles)
  if (!field || !Count || !IsBusy || !Progress || !Reason) {
    const hint =
      "Import it from 'dotwire', and bind a member: upload = new UploadedFilesCollection()."
    context.refuse('UploadedFiles', 'UploadedFiles needs an UploadedFilesCollection.', hint)
    return undefined
  }

  const outcome = status('outcomeOf', IsBusy, Reason, Count)
  const success = props.SuccessMessageText ?? props.UploadComplete!
  const failure = props.UploadErrorMessageText ?? props.UploadFailed!
  const grantUpload = from('../../server/files/upload-grant.js', 'grantUpload')
  return {
    count: Count,
    isBusy: IsBusy,
    /** For `connectUpload`. */
    options: {
      field,
      upload: from('../../client/files/upload.js', 'uploadFiles'),
      grant: onServer(grantUpload, 'string', json(rules)),
      maxBytes: rules.maxBytes,
      completed: props.UploadCompleted,
    },
    inputAttributes: {
      type: 'file',
      multiple: rules.allowsMultiple,
      accept: rules.types.join(',') || undefined,
      capture: props.Capture,
      disabled: props.Enabled.not(),
    },
    progressAndResult: (label: Value) => [
      element(
        'span',
        {
          class: 'dotvvm-upload-progress-wrapper',
          role: 'progressbar',
          'aria-label': label,
          'aria-valuenow': Progress,
          ...hiddenWhile(IsBusy.not()),
        },
        element('span', { class: 'dotvvm-upload-progress' }),
      ),
      element(
        'span',
        { class: status('resultClass', outcome), role: 'status' },
        status('resultText', outcome, success.toText(), failure.toText(), Reason),
      ),
    ],
  }
}

/** The file input itself lies unseen over this, so it takes the clicks, the focus and a label. */
export const dropZone = (
  { inputAttributes }: UploadParts,
  button: Value,
  hint: Content,
  validation: Content,
) =>
  element(
    'div',
    { class: 'dotwire-upload-zone dotwire-input' },
    // This names an input that the view gives no label.
    element(
      'label',
      {},
      asInput(element('input', { ...inputAttributes, title: button }, validation)),
      element('span', { class: 'dotwire-button' }, button),
    ),
    element('span', { class: 'dotwire-upload-hint', 'aria-hidden': 'true' }, hint),
  )

export const UPLOAD_STYLES = new URL('./upload.css', import.meta.url)
