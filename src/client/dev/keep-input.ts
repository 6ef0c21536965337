import { RELOAD_EVENT } from '../../common/dev-protocol.js'
import { navigation } from '../navigation.js'
import { storeDraft } from '../recovery/draft.js'
import { recovery } from '../start.js'
import { describeFields, restoreFields, type KeptField } from './keep-fields.js'

/** As after a deploy, and besides: what commands have changed, the focus and the caret. */
export function keepInputAcrossReloads(): void {
  addEventListener(RELOAD_EVENT, () => {
    navigation.isAgreed = storeDraft({ fields: describeFields() })
  })
  void recovery.restored?.then((draft) => {
    restoreFields((draft as { fields?: KeptField[] }).fields ?? [])
  })
}
