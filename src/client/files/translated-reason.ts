import { page } from '../page.js'

/** Why an upload failed, in the page's language. It may hold a file's name where a text has `{0}`. */
export function translatedReason(message: string): string {
  // The name of the option is for whoever reads the answer or the log, and not for the user.
  const reason = message.replace(/ \(limits\.\w+\)$/, '')
  for (const [english, translation] of Object.entries(page.texts ?? {})) {
    const pattern = english.replace(/[.()]/g, '\\$&').replace(/\{\d\}/g, '(.+)')
    const values = new RegExp(`^${pattern}$`).exec(reason)
    if (values) return translation.replace(/\{(\d)\}/g, (_, index: string) => values[+index + 1]!)
  }
  return reason
}
