import { DateOnly, Decimal, TimeOnly } from 'dotwire'

export class TypesViewModel {
  unitPrice = new Decimal('0.10')
  quantity = 3
  serial = 9_007_199_254_740_993n
  delivery = new DateOnly(2027, 3, 26)
  opensAt = new TimeOnly(8, 30)
  placedAt = new Date('2027-03-28T00:30:00Z')
  stock = new Map([
    ['Leeds', 120],
    ['Bristol', 45],
  ])

  advance(): void {
    this.serial++
    this.placedAt = new Date(this.placedAt.getTime() + 60 * 60 * 1000)
    for (const [depot, count] of this.stock) this.stock.set(depot, count + this.quantity)
  }
}
