import {
  IsEmail,
  IsInt,
  IsNotEmpty,
  IsOptional,
  Length,
  Max,
  MaxLength,
  Min,
  validate,
  ValidateNested,
  type ValidationError,
} from 'class-validator'

export class Product {
  @Length(3, 12) code = ''
  @IsNotEmpty() @MaxLength(40) name = ''
}

export class Line {
  @ValidateNested() product = new Product()
  @IsInt() @Min(1) @Max(999) quantity = 1
  @Min(0) price = 0
  @IsOptional() @MaxLength(200) note?: string
}

/** Every twentieth breaks a rule of its own, and one of its product. */
function makeLine(_: unknown, index: number): Line {
  const line = new Line()
  const isWrong = index % 20 === 0
  line.product.code = isWrong ? 'P' : `P-${index}`
  line.product.name = `Product ${index}`
  line.quantity = isWrong ? 0 : 1 + (index % 9)
  line.price = index * 1.25
  if (index % 2) line.note = 'Fragile'
  return line
}

export class Invoice {
  @IsEmail() email = 'billing@example.com'
  @ValidateNested() lines: Line[] = []
}

const flatten = (errors: ValidationError[], path = ''): string[] =>
  errors.flatMap(({ property, constraints = {}, children = [] }) => [
    ...Object.values(constraints).map((message) => `${path}${property}: ${message}`),
    ...flatten(children, `${path}${property}.`),
  ])

export class InvoicePage {
  invoice = new Invoice()
  errors: string[] = []
  ms = 0

  preRender(): void {
    if (this.invoice.lines.length === 0) this.invoice.lines = Array.from({ length: 1000 }, makeLine)
  }

  save(): void {}

  async askClassValidator(): Promise<void> {
    const start = performance.now()
    const errors = await validate(this.invoice)
    this.ms = performance.now() - start
    this.errors = flatten(errors, 'invoice.')
  }
}
