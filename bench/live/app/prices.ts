import { AllowStaticCommand, Authorize, Channel } from 'dotwire'

export interface Price {
  symbol: string
  cents: number
}

export const priceChanged = new Channel<Price>('prices')

export class Prices {
  latest: Price = { symbol: 'ACME', cents: 0 }

  @AllowStaticCommand()
  static publish(cents: number) {
    priceChanged.publish({ symbol: 'ACME', cents })
  }
}

@Authorize()
export class MemberPrices extends Prices {}
