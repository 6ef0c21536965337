import { Bind, Decimal, Direction, GridViewDataSet } from 'dotwire'
import { toCsv } from './csv.js'
import type { InvoiceRow, InvoiceStore } from './invoice-store.js'
import { STATUSES, type Status } from './invoice.js'
import { SiteViewModel } from './site.js'

export class InvoiceListViewModel extends SiteViewModel {
  search = ''
  status: Status | null = null
  invoices = new GridViewDataSet<InvoiceRow>({
    pageSize: 10,
    sortExpression: 'number',
    sortDescending: true,
  })

  @Bind(Direction.ServerToClient)
  totals: { status: Status; amount: Decimal }[] = []

  constructor(private readonly store: InvoiceStore) {
    super()
  }

  override preRender(): void {
    if (this.invoices.isRefreshRequired) this.invoices.loadFromArray(this.matches())
    this.totals = STATUSES.map((status) => ({
      status,
      amount: Decimal.sum(0, ...this.store.search('', status).map(({ total }) => total)),
    }))
  }

  /** Every page of the grid, with its filter and in its order. */
  export(): void {
    const all = new GridViewDataSet<InvoiceRow>()
    all.sortingOptions = this.invoices.sortingOptions
    all.loadFromArray(this.matches())

    const { context } = this
    const heading = (['Number', 'Customer', 'IssuedOn', 'DueOn', 'Total'] as const).map((name) =>
      context.text(`Texts.${name}`),
    )
    const rows = all.items.map(({ number, customer, issuedOn, dueOn, total }) => [
      number,
      customer,
      issuedOn.toString(),
      dueOn.toString(),
      total.toFixed(2),
    ])
    context.returnFile(toCsv([heading, ...rows]), 'invoices.csv', 'text/csv')
  }

  private matches(): InvoiceRow[] {
    return this.store.search(this.search, this.status)
  }
}
