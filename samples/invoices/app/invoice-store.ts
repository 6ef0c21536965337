import { randomUUID } from 'node:crypto'
import type { DateOnly, Decimal } from 'dotwire'
import { numberOf, totalOf, type Invoice, type Status } from './invoice.js'
import { CUSTOMERS, seedInvoices } from './seed.js'

export interface InvoiceRow {
  id: number
  number: string
  customer: string
  issuedOn: DateOnly
  dueOn: DateOnly
  status: Status
  total: Decimal
}

export interface Attachment {
  id: string
  name: string
  mimeType: string
  content: Buffer
}

export class InvoiceGone extends Error {
  override message = 'Texts.InvoiceGone'
}

const searchable = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()

/** Keeps everything in memory, so each start begins afresh. */
export class InvoiceStore {
  readonly customers = CUSTOMERS
  private readonly invoices = new Map(seedInvoices().map((invoice) => [invoice.id, invoice]))
  private readonly attachments = new Map<number, Attachment[]>()
  private lastId = this.invoices.size

  search(text: string, status: Status | null): InvoiceRow[] {
    return [...this.invoices.values()]
      .map((invoice) => this.rowOf(invoice))
      .filter((row) => status === null || row.status === status)
      .filter((row) =>
        searchable(`${row.number} ${row.customer}`).includes(searchable(text.trim())),
      )
  }

  find(id: number): Invoice | undefined {
    return this.invoices.get(id)
  }

  add(invoice: Invoice): number {
    invoice.id = ++this.lastId
    this.invoices.set(invoice.id, invoice)
    return invoice.id
  }

  update(invoice: Invoice): void {
    if (!this.invoices.has(invoice.id)) throw new InvoiceGone()
    this.invoices.set(invoice.id, invoice)
  }

  delete(id: number): void {
    this.invoices.delete(id)
    this.attachments.delete(id)
  }

  attachmentsOf(id: number): readonly Attachment[] {
    return this.attachments.get(id) ?? []
  }

  attach(id: number, file: Omit<Attachment, 'id'>): void {
    if (!this.invoices.has(id)) throw new InvoiceGone()
    this.attachments.set(id, [...this.attachmentsOf(id), { ...file, id: randomUUID() }])
  }

  private rowOf(invoice: Invoice): InvoiceRow {
    const { id, status, terms } = invoice
    const customer = this.customers.find((other) => other.id === terms.customerId)?.name ?? ''
    const { issuedOn, dueOn } = terms
    return { id, number: numberOf(id), customer, issuedOn, dueOn, status, total: totalOf(invoice) }
  }
}
