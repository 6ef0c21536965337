/** An app with every type of field, every kind of relation, and every kind of access. */
export const SHOP = {
  'app/model.ts': String.raw`
import { IsEmail, IsIn, IsIP, IsOptional, IsPhoneNumber, Length, Matches, Max, Min } from 'class-validator'
import { DateOnly, Decimal, Display, TimeOnly } from 'dotwire'
import { Column, Entity, type EntityFile, ManyToMany, OneToOne } from 'dotwire/entities'

export enum Size { Small, Medium, Large }

@Entity({ access: 'public', softDelete: true, audited: true, icon: 'bag', description: 'What we sell.' })
export class Product {
  id = 0
  @Display({ name: 'Texts.ProductName', prompt: 'As on the box', order: 1 }) @Length(2, 40) name = ''
  @Column({ unique: true, createOnly: true }) @Matches(/^(AB|CD)-\d{3,5}$/) sku = ''
  @Column({ type: 'int' }) @Min(0) @Max(500) stock = 0
  weight: number | null = null
  @Column({ min: 0.5, max: 99.5 }) price = new Decimal(1)
  views = 0n
  isActive = true
  size = Size.Small
  @Column({ type: 'guid' }) batch: string | null = null
  checkedAt: Date | null = null
  soldFrom: DateOnly | null = null
  opensAt: TimeOnly | null = null
  keywords: string[] = []
  sizes: Size[] = []
  thumbprint: Uint8Array | null = null
  @Column({ accept: 'application/pdf' }) userManual: EntityFile | null = null
  @Column({ type: 'image' }) photo: EntityFile | null = null
  @Column({ inLists: false, maxLength: 2000 }) story: string | null = null
  @Column({ readOnly: true }) rating = 3
  @Column({ serverOnly: true }) margin = 0
  @Column({ hidden: true }) rank = 0
  @Column({ stored: false }) remark: string | null = null
  @Column({ optionList: 'Finishes' }) finishId: string | null = null
  supplierId = ''
  supplier: Supplier | null = null
  @ManyToMany() tags: Tag[] = []
}

@Entity({ access: 'public' })
export class Supplier {
  @Column({ key: true }) @Length(3, 8) code = ''
  @Column({ unique: true }) @IsEmail() email = ''
  @IsOptional() @IsPhoneNumber() phone: string | null = null
  @Column({ format: 'url' }) site: string | null = null
  @Column({ format: 'creditCard' }) card: string | null = null
  @IsIP() gateway = ''
  @IsIn(['net', 'gross']) terms = 'net'
  @Column({ writeOnly: true, minLength: 12 }) password = ''
  products: Product[] = []
  @OneToOne() address: Address | null = null
}

@Entity({ access: 'public' })
export class Address {
  id = 0n
  city = ''
  @IsOptional() @Matches(/^[a-z]\d{2} \d[a-z]$/i) postcode: string | null = null
  supplierId = ''
  @OneToOne() supplier: Supplier | null = null
}

@Entity({ access: 'public', seed: [{ name: 'new' }] })
export class Tag {
  id = ''
  @Column({ unique: true }) name = ''
  parent: Tag | null = null
}

@Entity({ access: { read: 'public', create: 'signedIn', update: 'signedIn', delete: ['Manager'] } })
export class Order {
  id = 0
  note = ''
  lines: OrderLine[] = []
  @ManyToMany({ through: 'OrderLine' }) products: Product[] = []
}

@Entity({ access: 'signedIn', parent: 'Order', indexes: [{ fields: ['orderId', 'productId'], unique: true }] })
export class OrderLine {
  id = 0
  orderId = 0
  productId = 0
  @Column({ type: 'int', min: 1, max: 3 }) quantity = 1
}

@Entity({ access: 'public', operations: ['list', 'create'], sortable: false })
export class Visit {
  id = 0
  page = ''
}

@Entity({ access: { create: 'public' } })
export class Complaint {
  id = 0
  text = ''
  @Column({ readOnly: true }) verdict: string | null = null
}

@Entity()
export class Salary {
  id = 0
  amount = new Decimal(0)
}
`,
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
export default defineApp({ cultures: ['en', 'cs'] })`,
  'model.json': JSON.stringify({
    entities: [
      {
        name: 'Dotwire.Option',
        seedData: [{ id: '7c0e1f7a-52c4-4f0b-9a51-3f6f0c2d8e11', name: 'Finishes', label: 'Matt' }],
      },
    ],
  }),
  'resources/Texts.json': '{ "ProductName": "Product name" }',
  'resources/Texts.cs.json': '{ "ProductName": "Název" }',
}
