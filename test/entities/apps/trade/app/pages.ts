import { FromRoute, GridViewDataSet, ViewModelBase } from 'dotwire'
import { Repository } from 'dotwire/entities'
import { Customer } from './customer.js'

export class EditCustomer extends ViewModelBase {
  @FromRoute('id') id = 0
  customer = new Customer()
  list = new GridViewDataSet<Customer>({ pageSize: 2 })

  constructor(private readonly customers: Repository<Customer>) {
    super()
  }

  override async load() {
    if (!this.context.isPostBack) this.customer = await this.customers.get(this.id)
  }

  override async preRender() {
    await this.customers.load(this.list, { orderBy: 'name' })
  }

  async save() {
    await this.customers.save(this.customer)
  }
}
