import { IsInt, Length, Matches, Min } from 'class-validator'
import { Decimal, Display, DisplayFormat } from 'dotwire'
import { Column, Entity, ManyToMany, type EntityFile } from 'dotwire/entities'

@Entity({
  description: 'Coffee, tea and what goes with them.',
  sort: 'name',
  descriptionProperty: 'sku',
  softDelete: true,
  seed: 'seeds/products.csv',
})
export class Product {
  id = 0
  @Length(2, 80) name!: string

  @Display({ name: 'SKU', description: 'Three letters and three digits, as in COF-101.' })
  @Matches(/^[A-Z]{3}-\d{3}$/, { message: 'SKU has to look like COF-101.' })
  @Column({ unique: true, createOnly: true })
  sku!: string

  @DisplayFormat({ dataFormatString: 'n2' }) @Column({ min: 0 }) price = new Decimal(0)

  @DisplayFormat({ dataFormatString: 'n2' })
  @Column({ min: 0, roles: { read: ['Administrator', 'Warehouse'] } })
  cost: Decimal | null = null

  @IsInt() @Min(0) stock = 0
  @Display({ name: 'On sale' }) isOnSale = true
  @Column({ type: 'image' }) picture: EntityFile | null = null
  @ManyToMany({ through: 'ProductTag' }) tags: Tag[] = []
}

@Entity({ description: 'Labels for products.', sort: 'name', seed: 'seeds/tags.csv' })
export class Tag {
  id = 0
  @Length(2, 30) @Column({ unique: true }) name!: string
}

/** A many-to-many needs no entity of its own, but with one its links can be seeded. */
@Entity({ parent: 'Product', displayProperty: 'tag.name', seed: 'seeds/product-tags.csv' })
export class ProductTag {
  id = 0
  productId = 0
  @Column({ references: { entity: 'Tag', onDelete: 'cascade' } }) tagId = 0
}
