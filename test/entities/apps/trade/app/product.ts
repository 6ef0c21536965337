import { Decimal } from 'dotwire'
import {
  BusinessError,
  ConflictError,
  Database,
  Entity,
  ForbiddenError,
  ManyToMany,
  ManyToOne,
  NotFoundError,
  PreconditionFailedError,
  SecurityViolationError,
  UnauthorizedError,
  ValidationError,
  type Change,
  type IEntityHooks,
  type ListRequest,
  type RowPage,
  type Update,
} from 'dotwire/entities'
import { Journal } from './probes.js'

/** By the name of a product that sets them off. */
const FAILURES: Record<string, () => Error> = {
  business: () => new BusinessError('Texts.Retired', { errorCode: 'retired' }),
  validation: () => new ValidationError({ price: 'Too cheap.' }),
  unauthorized: () => new UnauthorizedError(),
  forbidden: () => new ForbiddenError('Ask a manager.'),
  violation: () => new SecurityViolationError('The price was forged.'),
  missing: () => new NotFoundError(),
  conflict: () => new ConflictError('It is on order.'),
  precondition: () => new PreconditionFailedError(),
  crash: () => new Error('The password is hunter2.'),
}

export class ProductHooks implements IEntityHooks<Product> {
  constructor(
    private readonly journal: Journal,
    private readonly database: Database,
  ) {}

  beforeCreate({ row }: Change<Product>) {
    row.name = row.name.trim()
  }

  async afterCreate({ row }: Change<Product>) {
    await this.database.repository(Category).create({ name: `Of ${row.name}` })
    this.database.afterCommit(() => this.journal.entries.push(`${row.name} is for good`))
    const failure = FAILURES[row.name]
    if (failure) throw failure()
  }

  async afterUpdate({ row, previous }: Update<Product>) {
    this.journal.entries.push(`${previous.name} -> ${row.name}`)
    if (row.name.startsWith('endless'))
      await this.database.repository(Product).update(row.id, { name: `${row.name}!` })
  }

  async insteadOfDelete({ row }: Change<Product>, write: () => Promise<void>) {
    if (row.name !== 'Classic') return write()
    await this.database.repository(Product).update(row.id, { isListed: false })
  }

  list(
    _request: ListRequest,
    next: Parameters<Required<IEntityHooks<Product>>['list']>[1],
  ): Promise<RowPage<Product>> {
    return next({ where: { isListed: true }, orderBy: '-price' })
  }

  async get(_key: unknown, next: () => Promise<Product | undefined>) {
    const row = await next()
    return row?.name === 'Hidden' ? undefined : row
  }
}

@Entity({ access: 'public', hooks: [ProductHooks] })
export class Product {
  id = ''
  name = ''
  price = new Decimal(0)
  isListed = true
  categoryId: number | null = null
  @ManyToOne({ onDelete: 'setNull' }) category: Category | null = null
  @ManyToMany({ through: 'Offer' }) suppliers: Supplier[] = []
}

@Entity({ access: 'public' })
export class Category {
  id = 0
  name = ''
  parentId: number | null = null
  @ManyToOne({ onDelete: 'cascade' }) parent: Category | null = null
}

@Entity({ access: 'public' })
export class Supplier {
  id = 0
  name = ''
  parentId: number | null = null
  parent: Supplier | null = null
}

@Entity({ access: 'public' })
export class Offer {
  id = 0
  productId = ''
  supplierId = 0
  cost: Decimal | null = null
}
