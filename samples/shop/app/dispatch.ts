import { Authorize, ViewModelBase } from 'dotwire'
import { Repository } from 'dotwire/entities'
import { OrderStatus, type Order } from './order.js'

/** The repository acts as the user, so sales staff see only their own orders here too. */
@Authorize()
export class Dispatch extends ViewModelBase {
  waiting: { id: number; number: string; customer: string; items: string[] }[] = []

  constructor(private readonly orders: Repository<Order>) {
    super()
  }

  override async preRender() {
    const orders = await this.orders.list({
      where: { status: OrderStatus.Confirmed },
      orderBy: 'placedOn',
      include: ['customer', 'lines.product'],
      take: 24,
    })
    this.waiting = orders.map(({ id, number, customer, lines }) => ({
      id,
      number,
      customer: customer?.name ?? '',
      items: lines.map(({ quantity, product }) => `${quantity} × ${product?.name ?? '?'}`),
    }))
  }

  async ship(id: number) {
    await this.orders.update(id, { status: OrderStatus.Shipped, shippedAt: new Date() })
  }
}
