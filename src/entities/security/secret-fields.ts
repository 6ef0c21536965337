import { noteSensitiveMember } from '../../server/logging/sensitive.js'
import type { Model } from '../model/model.js'

/** What some user may not read stays out of the reports of `@Log` and `@Trace`. */
export function maskSecretFields({ entities }: Model): void {
  for (const entity of entities) {
    for (const { name, allows, display } of entity.fields) {
      if (allows.read && !display.visible) continue
      noteSensitiveMember(entity.class?.prototype as object | undefined, name)
    }
  }
}
