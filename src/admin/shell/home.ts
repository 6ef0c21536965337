import { UnauthorizedError } from '../../entities/service/errors.js'
import { AdminViewModel } from './admin-view-model.js'

export class HomePage extends AdminViewModel {
  get title(): string {
    return this.say('Admin.Home')
  }

  override load(): void {
    if (!this.context.user && this.menu.length === 0) throw new UnauthorizedError()
  }
}
