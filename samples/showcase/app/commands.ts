import { setTimeout } from 'node:timers/promises'
import { ViewModelBase } from 'dotwire'

export class CommandsViewModel extends ViewModelBase {
  amount = 20_000
  ratePercent = 5.9
  years = 4
  monthlyPayment: number | null = null
  note = ''
  saves = 0

  calculate(): void {
    const rate = this.ratePercent / 100 / 12
    const months = this.years * 12
    this.monthlyPayment =
      rate === 0 ? this.amount / months : (this.amount * rate) / (1 - (1 + rate) ** -months)
  }

  async saveSlowly(): Promise<void> {
    await setTimeout(1500)
    this.saves++
  }

  fail(): void {
    throw new Error('This command fails on purpose.')
  }

  goHome(): void {
    this.context.redirectToRoute('index')
  }
}
