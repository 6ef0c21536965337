import { IsInt, Length, Min } from 'class-validator'
import { DateOnly, Decimal, Display, DisplayFormat, type User } from 'dotwire'
import {
  Column,
  Entity,
  ManyToOne,
  Repository,
  type Change,
  type IEntityHooks,
} from 'dotwire/entities'
import type { Customer } from './customer.js'
import type { Product } from './product.js'

export enum OrderStatus {
  Draft,
  Confirmed,
  Shipped,
  Cancelled,
}

export class OrderTotals implements IEntityHooks<Order> {
  constructor(private readonly lines: Repository<OrderLine>) {}

  async afterRead(orders: Order[]) {
    const totals = new Map<number, Decimal>()
    const where = { orderId: { in: orders.map(({ id }) => id) } }
    // A deleted order still counts the lines that went with it.
    const deletions = new Map(orders.map(({ id, deletedAt }) => [id, deletedAt?.getTime()]))
    const lines = await this.lines.asSystem().list({ where, includeDeleted: true })
    for (const { orderId, unitPrice, quantity, deletedAt } of lines) {
      if (deletedAt?.getTime() !== deletions.get(orderId)) continue
      totals.set(orderId, Decimal.mul(unitPrice ?? 0, quantity).plus(totals.get(orderId) ?? 0))
    }
    for (const order of orders) order.total = totals.get(order.id) ?? new Decimal(0)
  }
}

@Entity({
  description: 'What was ordered, and how far it has got.',
  sort: '-placedOn',
  displayProperty: 'number',
  descriptionProperty: 'customer.name',
  owned: true,
  softDelete: true,
  hooks: [OrderTotals],
  seed: 'seeds/orders.csv',
})
export class Order {
  id = 0
  @Length(3, 20) @Column({ unique: true, createOnly: true }) number!: string
  customerId!: number
  @ManyToOne({ foreignAccess: 'edit' }) customer: Customer | null = null
  placedOn!: DateOnly
  status = OrderStatus.Draft
  shippedAt: Date | null = null

  @DisplayFormat({ dataFormatString: 'n2' })
  @Column({ stored: false, readOnly: true, display: { onCreate: 'hidden' } })
  total: Decimal | null = null

  lines: OrderLine[] = []
  deletedAt: Date | null = null
}

export class LinePrices implements IEntityHooks<OrderLine> {
  constructor(private readonly products: Repository<Product>) {}

  async beforeCreate({ row }: Change<OrderLine>) {
    if (row.productId) row.unitPrice ??= (await this.products.find(row.productId))?.price ?? null
  }
}

const ofOwnOrders = (user: User | undefined) => user && { order: { owningUserId: user.id } }

@Entity({
  parent: 'Order',
  access: ofOwnOrders,
  displayProperty: 'product.name',
  hooks: [LinePrices],
  seed: 'seeds/order-lines.csv',
})
export class OrderLine {
  id = 0
  orderId = 0
  productId!: number
  @ManyToOne({ foreignAccess: 'view' }) product: Product | null = null
  @IsInt() @Min(1) quantity = 1

  @Display({ prompt: 'List price' })
  @DisplayFormat({ dataFormatString: 'n2' })
  @Column({ min: 0 })
  unitPrice: Decimal | null = null

  deletedAt: Date | null = null
}
