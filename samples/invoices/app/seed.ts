import { DateOnly, Decimal } from 'dotwire'
import { Invoice, Line, type Customer } from './invoice.js'

export const CUSTOMERS: readonly Customer[] = [
  { id: 1, name: 'Harbour Freight Lines', city: 'Hull' },
  { id: 2, name: 'Meadow Dairy', city: 'Hereford' },
  { id: 3, name: 'Northgate Printworks', city: 'Leeds' },
  { id: 4, name: 'Pekárna U Mostu', city: 'Brno' },
  { id: 5, name: 'Quarry Road Garage', city: 'Bath' },
  { id: 6, name: 'Železářství Na Rohu', city: 'Olomouc' },
]

const WORK = [
  ['Site survey', '340'],
  ['Installation, per hour', '62.5'],
  ['Network cable, 50 m', '48.9'],
  ['Monthly maintenance', '195'],
  ['Access point', '129.99'],
] as const

/** Made-up invoices, the same on every start. */
export const seedInvoices = (): Invoice[] =>
  Array.from({ length: 42 }, (_, index) => {
    const invoice = new Invoice()
    invoice.id = index + 1
    invoice.status = index > 38 ? 'Draft' : index > 30 && index % 3 > 0 ? 'Sent' : 'Paid'
    invoice.terms.customerId = CUSTOMERS[(index * 5) % CUSTOMERS.length]!.id
    invoice.terms.issuedOn = new DateOnly(2026, 6, 1).addDays(index * 4)
    invoice.terms.dueOn = invoice.terms.issuedOn.addDays(14)
    invoice.items.lines = Array.from({ length: 1 + (index % 3) }, (_, position) => {
      const [description, price] = WORK[(index + position * 2) % WORK.length]!
      const quantity = 1 + ((index + position) % 4)
      return Object.assign(new Line(), { description, quantity, unitPrice: new Decimal(price) })
    })
    return invoice
  })
