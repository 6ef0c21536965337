import {
  bind,
  compute,
  defineControl,
  element,
  fieldOf,
  inBrowser,
  initial,
  prop,
  Value,
} from '../../compiler/index.js'
import {
  Capture,
  COLLECTION_PROPS,
  dropZone,
  UPLOAD_STYLES,
  uploadParts,
} from '../file-upload/upload-parts.js'
import { caption } from '../shared/caption.js'
import { emptyValueOf } from '../shared/empty-value.js'
import { Enabled } from '../shared/enabled.js'
import { hiddenWhile } from '../shared/hidden.js'
import { blurValidation, VALIDATION_PROPS } from '../shared/validation.js'
import { themed } from '../theme/theme.js'

const from = (path: string, name: string) => inBrowser(new URL(path, import.meta.url), name)

/** Uploads one image, and shows it. Renders `div.dotwire-upload` around the preview and a drop zone. */
export const ImageUpload = defineControl({
  props: {
    /** An `UploadedFilesCollection`, whose one file is the new image. */
    UploadedFiles: prop.field({ required: true }),
    /** The saved image, shown while none is uploaded. If it can be assigned, Remove empties it. */
    ImageUrl: prop.value('text'),
    /** Extensions and media types. SVG is not among the defaults, since it can hold scripts. */
    AllowedFileTypes: prop.constant('text', { default: '.png,.jpg,.jpeg,.gif,.webp,.avif' }),
    /** The largest size of the file, in megabytes. */
    MaxFileSize: prop.constant('number'),
    /** The preview's largest width, in pixels. The file is not resized. */
    MaxWidth: prop.constant('number', { default: 320 }),
    /** The preview's largest height, in pixels. */
    MaxHeight: prop.constant('number', { default: 200 }),
    Capture,
    /** Runs after an upload, and after the user has removed an image. */
    Changed: prop.command(),
    Enabled,
    ...VALIDATION_PROPS,
    ...COLLECTION_PROPS,
    FileName: prop.derived('value: _control.UploadedFiles.files[0].fileName'),
    ChooseImage: caption('ChooseImage'),
    CurrentImage: caption('CurrentImage'),
    DropFile: caption('DropFile'),
    Remove: caption('Remove'),
    WritableUrl: prop.derived('value: _control.ImageUrl', { access: 'twoWay' }),
  },
  render({ ImageUrl, MaxWidth, MaxHeight, ...props }, context) {
    for (const [name, size] of Object.entries({ MaxWidth, MaxHeight }))
      if (!(size > 0)) context.refuse(name, `${name} has to be above zero.`, 'Give it in pixels.')
    if (ImageUrl && !['string', 'error'].includes(ImageUrl.kind)) {
      const message = `ImageUrl is a string, not ${ImageUrl.typeName}.`
      context.refuse('ImageUrl', message, 'Bind the address of the saved image.')
    }
    const parts = uploadParts({ ...props, AllowMultipleFiles: false }, context)
    if (!parts) return undefined

    const none = Value.of('')
    const url = ImageUrl?.toInvariantText() ?? none
    const urlField = fieldOf(props.WritableUrl)
    const isEmptyWith = (saved: Value) =>
      compute(from('./preview.js', 'hasNoImage'), 'boolean', parts.count, saved)
    const source = compute(from('./preview.js', 'savedSource'), 'string', parts.count, url)
    const description = compute(
      from('./preview.js', 'description'),
      'string',
      props.FileName ?? none,
      props.CurrentImage!,
    )
    return [
      element(
        'div',
        { class: 'dotwire-upload' },
        bind('upload', from('./image-upload.client.js', 'imageUpload'), {
          ...parts.options,
          changed: props.Changed,
          url,
          urlField,
          emptyUrl: ImageUrl && emptyValueOf(ImageUrl),
        }),
        element(
          'div',
          { class: 'dotwire-upload-preview', ...hiddenWhile(isEmptyWith(url)) },
          element('img', {
            src: initial(source),
            alt: description,
            'data-max-width': String(MaxWidth),
            'data-max-height': String(MaxHeight),
          }),
          element(
            'button',
            {
              type: 'button',
              class: 'dotwire-button',
              disabled: props.Enabled.not(),
              ...hiddenWhile(isEmptyWith(urlField ? url : none)),
            },
            props.Remove,
          ),
        ),
        dropZone(
          parts,
          props.ChooseImage!,
          props.DropFile,
          blurValidation(props.UploadedFiles, props),
        ),
        parts.progressAndResult(props.ChooseImage!),
      ),
      themed(UPLOAD_STYLES),
    ]
  },
})
