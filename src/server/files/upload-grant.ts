import type { UploadRules } from '../../common/files.js'
import { Refusal } from '../pipeline/refusals.js'
import type { RequestContext } from '../request-context.js'
import { Visitor } from '../security/visitor.js'

const subject = (context: RequestContext, rules: string): string =>
  `upload ${Visitor.of(context).owner} ${rules}`

/** Made for each rendered `FileUpload`: this visitor may upload to this address under these rules. */
export function grantUpload(context: RequestContext, rules: UploadRules): string {
  const encoded = Buffer.from(JSON.stringify(rules)).toString('base64url')
  return `${encoded}.${context.application.keyring.sign(subject(context, encoded))}`
}

export function rulesOfGrant(context: RequestContext, grant = ''): UploadRules {
  const [encoded = '', signature] = grant.split('.')
  if (!context.application.keyring.verify(subject(context, encoded), signature)) {
    throw new Refusal('not_shown', 'This upload is not available to you. Reload the page.')
  }
  return JSON.parse(Buffer.from(encoded, 'base64url').toString()) as UploadRules
}
