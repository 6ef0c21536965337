import { IsInt, Min } from 'class-validator'
import { Decimal } from 'dotwire'
import { Column, Entity, ManyToMany, type Change, type IEntityHooks } from 'dotwire/entities'
import type { Customer } from './customer.js'
import { Journal } from './probes.js'
import type { Product } from './product.js'

export enum Status {
  Open = 1,
  Shipped = 5,
}

@Entity({ access: 'public', softDelete: true, audited: true, displayProperty: 'customer.name' })
export class Order {
  id = 0
  customerId = 0
  customer: Customer | null = null
  number = 0n
  total = new Decimal(0)
  status = Status.Open
  createdBy: string | null = null
  lines: OrderLine[] = []
  @ManyToMany() tags: Tag[] = []
  version = 0
}

export class LineHooks implements IEntityHooks<OrderLine> {
  constructor(private readonly journal: Journal) {}

  afterDelete({ row }: Change<OrderLine>) {
    this.journal.entries.push(`line ${row.quantity} deleted`)
  }
}

@Entity({
  access: 'public',
  parent: 'Order',
  descriptionProperty: 'order.customer.name',
  hooks: [LineHooks],
})
export class OrderLine {
  id = 0
  orderId = 0
  productId: string | null = null
  product: Product | null = null
  @IsInt() @Min(1) quantity = 1
}

@Entity({ access: 'public', sort: 'label' })
export class Tag {
  id = 0
  @Column({ maxLength: 20 }) label = ''
}
