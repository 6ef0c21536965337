import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js'
import type { Model } from '../../entities/model/model.js'

const SLOT = `@viewModel object
@property string For
@property ITemplate Content
@noWrapperTag
<dot:TemplateHost Template="{resource: _control.Content}" />`

export function slotsFor(_root: string, _paths: readonly string[], _model: Model) {
  return {
    markup: new Map([['slots/FieldSlot.dotcontrol', SLOT]]),
    controls: new Map<string, string>(),
    diagnostics: [] as Diagnostic[],
  }
}
