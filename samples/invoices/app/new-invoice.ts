import { DateOnly } from 'dotwire'
import type { InvoiceStore } from './invoice-store.js'
import { Invoice } from './invoice.js'
import { SiteViewModel } from './site.js'

export class NewInvoiceViewModel extends SiteViewModel {
  step = 1
  invoice = new Invoice()

  constructor(private readonly store: InvoiceStore) {
    super()
  }

  get customerName(): string {
    return this.store.customers.find(({ id }) => id === this.invoice.terms.customerId)?.name ?? ''
  }

  override init(): void {
    const { terms } = this.invoice
    terms.issuedOn = DateOnly.from(new Date(), this.context.timeZone)
    terms.dueOn = terms.issuedOn.addDays(14)
  }

  create(): void {
    this.context.redirectToRoute('invoices/detail', { id: this.store.add(this.invoice) })
  }
}
