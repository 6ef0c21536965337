import type { UploadRules } from '../../common/files.js'
import type { ControlContext } from '../../compiler/index.js'

const FILE_TYPE = /^(\.[^\s/*]+|[\w.+-]+\/([\w.+-]+|\*)|\*\/\*)$/

export function rulesOf(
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
