import type { Fields } from '../../common/objects.js'
import type { Row } from '../../entities/model/model.js'
import type { Operation } from '../../entities/model/options.js'
import { createRow } from '../../entities/service/write.js'
import { readValue } from '../../entities/values/read-value.js'
import { FormViewModel } from './form-view-model.js'
import { FormLoader } from './loader.js'
import { membersOf } from './members.js'

export class CreatePage extends FormViewModel {
  override async load(): Promise<void> {
    if (this.context.isPostBack) return
    const given = this.#presets.map(({ field, text }) => [field.name, readValue(field, text)])
    this.form = await new FormLoader(this.caller).blank(
      this.entity,
      Object.fromEntries(given) as Row,
    )
  }

  protected get operation(): Operation {
    return 'create'
  }

  protected write(input: Fields): Promise<Row> {
    return createRow(this.caller, this.entity, input)
  }

  protected override get presets(): Record<string, string> {
    return Object.fromEntries(this.#presets.map(({ field, text }) => [field.jsonName, text]))
  }

  /** The address may give references, as in `?customerId=7`. */
  get #presets() {
    return membersOf(this.caller, { entity: this.entity, isNew: true }).flatMap((member) => {
      const text = this.query(member.name)
      if (member.kind !== 'reference' || !member.isEditable || text === undefined) return []
      return readValue(member.field, text) === undefined ? [] : { field: member.field, text }
    })
  }
}
