import { IsEmail, IsOptional, Length, MaxLength } from 'class-validator'
import { Decimal, Display, DisplayFormat, UIHint } from 'dotwire'
import { Column, Entity } from 'dotwire/entities'
import type { Order } from './order.js'

@Entity({
  description: 'The cafés, hotels and offices that buy from us.',
  icon: 'store',
  sort: 'name',
  descriptionProperty: 'city',
  softDelete: true,
  audited: true,
  seed: 'seeds/customers.csv',
})
export class Customer {
  id = 0
  @Length(2, 80) @Column({ unique: true }) name!: string

  @Display({ name: 'Segment' })
  @Column({ optionList: 'Segment' })
  segmentId: string | null = null

  @IsOptional()
  @IsEmail()
  @Column({ display: { recommended: true, quickLookOrder: 1 } })
  email: string | null = null

  @IsOptional() @MaxLength(50) city: string | null = null

  @DisplayFormat({ dataFormatString: 'n2' })
  @Column({ min: 0, roles: { write: ['Administrator'] }, display: { quickLookOrder: 2 } })
  creditLimit = new Decimal(1000)

  @UIHint('textarea')
  @Column({ maxLength: 2000, inLists: false, display: { quickLookOrder: 3 } })
  notes: string | null = null

  orders: Order[] = []
}
