import { Decimal } from 'dotwire'
import { Column, Entity, ManyToMany } from 'dotwire/entities'

@Entity({ access: 'public' })
export class Customer {
  id = 0
  name = ''
}

@Entity({ access: 'public' })
export class Tag {
  id = 0
  name = ''
}

@Entity({
  access: 'public',
  indexes: [{ fields: ['customerId', 'placedAt'] }, { fields: ['region', 'placedAt'] }],
})
export class Sale {
  id = 0
  title = ''
  amount = new Decimal(0)
  placedAt = new Date()
  @Column({ type: 'int' }) region = 0
  customerId = 0
  customer: Customer | null = null
  @ManyToMany({ inLists: false }) tags: Tag[] = []
}

/** For a lookup among all sales. */
@Entity({ access: 'public' })
export class Refund {
  id = 0
  saleId = 0
  sale: Sale | null = null
}
