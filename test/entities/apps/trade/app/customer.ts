import { IsEmail, IsNotEmpty, IsOptional } from 'class-validator'
import { Column, Entity, OneToOne, type EntityFile, type IEntityHooks } from 'dotwire/entities'
import type { Order } from './order.js'

export class CustomerHooks implements IEntityHooks<Customer> {
  afterRead(rows: Customer[]) {
    for (const row of rows) row.greeting = `Dear ${row.name}`
  }
}

@Entity({ access: 'public', hooks: [CustomerHooks] })
export class Customer {
  id = 0
  @Column({ unique: true }) @IsNotEmpty() name = ''
  @IsOptional() @IsEmail() email: string | null = null
  @Column({ serverOnly: true }) secret: string | null = null
  @Column({ hidden: true, type: 'int' }) rating = 0
  @Column({ createOnly: true }) code: string | null = null
  @Column({ readOnly: true, type: 'int' }) points = 0
  @Column({ writeOnly: true }) pin: string | null = null
  @Column({ inLists: false }) notes: string | null = null
  @Column({ stored: false }) greeting: string | null = null
  @Column({ optionList: 'Segment' }) segmentId: string | null = null
  @Column({ type: 'image' }) photo: EntityFile | null = null
  @Column({ accept: '.pdf' }) contract: EntityFile | null = null
  @OneToOne() profile: Profile | null = null
  orders: Order[] = []
  version = 0
}

@Entity({ access: 'public' })
export class Profile {
  id = 0
  motto = ''
  customerId = 0
  @OneToOne({ onDelete: 'cascade' }) customer: Customer | null = null
}
