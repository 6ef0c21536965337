/** What `FileUpload` and `ImageUpload` have in common. */
import type { UploadRules } from '../../common/files.js'
import { HIDDEN_MARK } from '../../common/hidden.js'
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
import { caption } from '../theme/theme.js'

export const from = (path: string, name: string) => inBrowser(new URL(path, import.meta.url), name)

export const status = (name: string, ...args: Value[]) =>
  compute(from('./status.js', name), 'string', ...args)

export const hiddenWhile = (isHidden: Value) => ({ hidden: isHidden, [HIDDEN_MARK]: isHidden })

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

export type UploadParts = NonNullable<ReturnType<typeof uploadParts>>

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
