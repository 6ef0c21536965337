import { ArrayNotEmpty, IsInt, IsNotEmpty, IsPositive, Min } from 'class-validator'
import {
  DateOnly,
  Decimal,
  Protect,
  ProtectMode,
  type IValidatableObject,
  type ValidationResult,
} from 'dotwire'

export const STATUSES = ['Draft', 'Sent', 'Paid'] as const
export type Status = (typeof STATUSES)[number]

export interface Customer {
  id: number
  name: string
  city: string
}

export class Line {
  @IsNotEmpty({ message: 'Texts.DescribeTheLine' })
  description = ''

  @IsInt({ message: 'Texts.WholeQuantity' })
  @Min(1, { message: 'Texts.WholeQuantity' })
  quantity = 1

  @IsPositive({ message: 'Texts.PositivePrice' })
  unitPrice = new Decimal(0)
}

export class Terms implements IValidatableObject {
  @IsNotEmpty({ message: 'Texts.ChooseCustomer' })
  customerId: number | null = null

  issuedOn = new DateOnly(2027, 1, 4)
  dueOn = new DateOnly(2027, 1, 18);

  *validate(): Iterable<ValidationResult<Terms>> {
    if (this.dueOn < this.issuedOn) yield { message: 'Texts.DueBeforeIssue', members: ['dueOn'] }
  }
}

export class Items {
  @ArrayNotEmpty({ message: 'Texts.NeedsALine' })
  lines = [new Line()]
}

export class Invoice {
  /** Signed, so that saving one invoice cannot be turned into saving another. */
  @Protect(ProtectMode.SignData)
  id = 0

  status: Status = 'Draft'
  terms = new Terms()
  items = new Items()
}

export const numberOf = (id: number): string => `INV-${String(id).padStart(4, '0')}`

export const totalOf = ({ items }: Invoice): Decimal =>
  items.lines.reduce((sum, line) => sum.plus(line.unitPrice.times(line.quantity)), new Decimal(0))
