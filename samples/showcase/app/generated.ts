import { IsInt, IsNotEmpty, Min } from 'class-validator'
import { CreateOnly, DateOnly, Decimal, Display, DisplayFormat, GridViewDataSet } from 'dotwire'

export enum Shelf {
  Tools,
  Paint,
  GardenCare,
}

const basics = Display({ groupName: 'Basics' })
const stock = Display({ groupName: 'Stock' })

export class Article {
  @Display({ autoGenerateField: false }) id = 0
  @basics @CreateOnly() @IsNotEmpty() code = ''
  @basics @IsNotEmpty() name = ''
  @basics shelf = Shelf.Tools
  @stock @DisplayFormat('c') @Min(0) price = new Decimal(0)
  @stock @IsInt() @Min(0) units = 0
  @stock
  @DisplayFormat({ dayjsFormat: 'll', nullDisplayText: 'None planned' })
  delivery: DateOnly | null = null
  @stock isListed = true
}

const SEED = [
  ['Claw hammer', Shelf.Tools, '12.90'],
  ['Hand saw', Shelf.Tools, '18.50'],
  ['Spirit level', Shelf.Tools, '9.75'],
  ['Primer, 1 l', Shelf.Paint, '14.20'],
  ['Roller set', Shelf.Paint, '7.99'],
  ['Pruning shears', Shelf.GardenCare, '21.00'],
  ['Watering can', Shelf.GardenCare, '11.40'],
] as const

export class Articles {
  readonly all: Article[] = SEED.map(([name, shelf, price], index) =>
    Object.assign(new Article(), {
      id: index + 1,
      code: `A-${101 + index}`,
      name,
      shelf,
      price: new Decimal(price),
      units: (index * 17) % 40,
      delivery: index % 3 === 0 ? new DateOnly(2027, 2, index + 3) : null,
    }),
  )

  save(article: Article) {
    article.id ||= this.all.length + 1
    this.all[article.id - 1] = article
  }
}

export class GeneratedViewModel {
  articles = new GridViewDataSet<Article>({ pageSize: 5 }).withFilters()
  edited: Article | null = null

  constructor(private readonly store: Articles) {}

  preRender() {
    if (this.articles.isRefreshRequired) this.articles.loadFromArray(this.store.all)
  }

  edit(id: number) {
    this.edited = Object.assign(new Article(), this.store.all[id - 1])
  }

  save() {
    if (this.edited) this.store.save(this.edited)
    this.edited = null
    this.articles.requestRefresh()
  }
}
