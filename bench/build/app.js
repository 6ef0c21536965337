// Writes a back office of any size. Each of its areas has a record type of its own, and four pages.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

const FIELD_KINDS = [
  { stem: 'title', rule: '@IsNotEmpty() @MaxLength(80)', initial: `''` },
  { stem: 'count', rule: '@Min(0)', initial: '1' },
  { stem: 'email', rule: '@IsEmail()', initial: `'ada@example.com'` },
  { stem: 'price', rule: '', initial: `new Decimal('9.5')`, format: 'n2' },
  { stem: 'due', rule: '', initial: 'new Date(0)', format: 'd' },
]

/** Four to seven, with names that no other area has, so that no two views compile alike. */
const fieldsOf = (area) =>
  Array.from({ length: 4 + (area % 4) }, (_, index) => {
    const kind = FIELD_KINDS[(area + index) % FIELD_KINDS.length]
    return { ...kind, name: `${kind.stem}${area}x${index}` }
  })

const lines = (items, write) => items.map(write).join('\n')
const formatOf = ({ format }) => (format ? `FormatString="${format}"` : '')

const page = (viewModel, heading, content) => `@viewModel ${viewModel}
@masterPage site.dotmaster
<dot:Content ContentPlaceHolderID="Main">
<h1>${heading}</h1>
${content}
</dot:Content>
`

const code = (
  area,
  fields,
) => `import { IsEmail, IsNotEmpty, MaxLength, Min } from 'class-validator'
import { Decimal, GridViewDataSet } from 'dotwire'
import { Address, Note, SiteViewModel, type Status, type Store } from './site.js'

export class Record${area} {
  id = 0
  status: Status = 'Open'
${lines(fields, ({ rule, name, initial }) => `  ${rule} ${name} = ${initial}`)}
}

const records = (count: number) =>
  Array.from({ length: count }, (_, id) => Object.assign(new Record${area}(), { id }))

export class List${area} extends SiteViewModel {
  search = ''
  rows = new GridViewDataSet<Record${area}>({ pageSize: 10 })
  override preRender() {
    if (this.rows.isRefreshRequired) this.rows.loadFromArray(records(25))
  }
}

export class Edit${area} extends SiteViewModel {
  record = new Record${area}()
  address = new Address()
  isUrgent = false
  constructor(private readonly store: Store) {
    super()
  }
  save() {
    this.store.saved.push(this.record)
  }
}

export class Board${area} extends SiteViewModel {
  cards = records(6)
  notes = [new Note()]
  close(card: Record${area}) {
    card.status = 'Closed'
  }
}

export class Create${area} extends SiteViewModel {
  record = new Record${area}()
  create() {
    this.context.redirectToRoute('area${area}/list')
  }
}
`

const PAGES = {
  list: (area, fields) =>
    page(
      `List${area}`,
      `Records of area ${area}`,
      `<dot:TextBox Type="Search" Text="{value: search}" Changed="{command: rows.goToFirstPageAndRefresh()}" />
<dot:RouteLink RouteName="area${area}/edit" Text="{resource: Texts.Create}" />
<dot:GridView DataSource="{value: rows}">
${lines(fields, (field) => `  <dot:GridViewTextColumn HeaderText="${field.stem}" ValueBinding="{value: ${field.name}}" ${formatOf(field)} AllowSorting />`)}
  <dot:GridViewTemplateColumn HeaderText="Status"><cc:Badge Status="{value: status}" /></dot:GridViewTemplateColumn>
</dot:GridView>
<dot:DataPager DataSet="{value: rows}" />`,
    ),
  edit: (area, fields) =>
    page(
      `Edit${area}`,
      `Edit a record of area ${area}`,
      `<form DataContext="{value: record}">
${lines(fields, (field) => `  <label>${field.stem} <dot:TextBox Text="{value: ${field.name}}" ${formatOf(field)} /> <dot:Validator Value="{value: ${field.name}}" /></label>`)}
</form>
<dot:CheckBox Checked="{value: isUrgent}" Text="Urgent" />
<cc:AddressEditor DataContext="{value: address}" IncludeInPage="{value: _parent.isUrgent}" />
<dot:ValidationSummary />
<dot:Button Text="{resource: Texts.Save}" Click="{command: save()}" />`,
    ),
  board: (area, fields) =>
    page(
      `Board${area}`,
      `Board of area ${area}`,
      `<p>{{value: cards.filter(card => card.status == 'Open').length}} of {{value: cards.length}} are open.</p>
<dot:Repeater DataSource="{value: cards}">
  <article Class-closed="{value: status == 'Closed'}">
    <cc:Badge Status="{value: status}" />
${lines(fields, ({ stem, name }) => `    <p>${stem}: {{value: ${name}}}</p>`)}
    <dot:LinkButton Text="Close" Click="{command: _root.close(_this)}" Visible="{value: status == 'Open'}" />
  </article>
</dot:Repeater>
<cc:Notes Notes="{value: notes}" />`,
    ),
  create: (area) =>
    page(
      `Create${area}`,
      `A new record of area ${area}`,
      `<auto:Form DataContext="{value: record}" />
<dot:Button Text="{resource: Texts.Create}" Click="{command: create()}" />`,
    ),
}

const SHARED = {
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
import { Store } from './app/site.js'

export default defineApp({
  resources: { site: 'assets/site.css' },
  services: (services) => void services.addSingleton(Store),
})
`,
  'assets/site.css': 'body { font-family: system-ui } .closed { opacity: 0.5 }\n',
  'resources/Texts.json': JSON.stringify({ Save: 'Save', Create: 'Create', Office: 'Back office' }),
  'app/site.ts': `import { IsNotEmpty } from 'class-validator'
import { ViewModelBase } from 'dotwire'

export type Status = 'Open' | 'Closed'
export class Store {
  saved: object[] = []
}
export class Address {
  @IsNotEmpty() street = 'Main Street'
  @IsNotEmpty() city = 'Brno'
}
export class Note {
  text = 'A note'
}
export abstract class SiteViewModel extends ViewModelBase {
  user = 'Ada'
  signOut() {
    this.user = ''
  }
}
export class Plain {
  @IsNotEmpty() name = ''
  names = ['Ada']
  add() {
    this.names.push(this.name)
  }
}
`,
  'views/site.dotmaster': `@viewModel SiteViewModel
<html>
<head><title>{{resource: Texts.Office}}</title><dot:RequiredResource Name="site" /></head>
<body>
<header>
  <dot:RouteLink RouteName="index" Text="{resource: Texts.Office}" />
  <dot:LinkButton Text="{value: 'Sign out ' + user}" Click="{command: signOut()}" Validation.Enabled="false" />
</header>
<main><dot:ContentPlaceHolder ID="Main" /></main>
</body>
</html>
`,
  'views/controls/Badge.dotcontrol': `@viewModel object
@property Status Status
<span class="badge {{value: _control.Status}}">{{value: _control.Status}}</span>
`,
  'views/controls/AddressEditor.dotcontrol': `@viewModel Address
<label>Street <dot:TextBox Text="{value: street}" /> <dot:Validator Value="{value: street}" /></label>
<label>City <dot:TextBox Text="{value: city}" /> <dot:Validator Value="{value: city}" /></label>
`,
  'views/controls/Notes.dotcontrol': `@viewModel object
@property Note[] Notes
<dot:Repeater DataSource="{value: _control.Notes}"><dot:TextBox Text="{value: text}" /></dot:Repeater>
<dot:Button Text="Add a note" Click="{staticCommand: _control.Notes.push({ text: '' })}" />
`,
}

/** An input, a rule, a list and a command. */
const PLAIN_PAGE = `@viewModel Plain
<h1>Names</h1>
<dot:TextBox Text="{value: name}" /><dot:Validator Value="{value: name}" />
<dot:Repeater DataSource="{value: names}">{{value: _this}}</dot:Repeater>
<dot:Button Text="Add" Click="{command: add()}" />
`

/** Gives the names of the pages. The first, `index`, is a plain one. */
export function writeApp(root, pageCount) {
  const files = { ...SHARED, 'views/index.dothtml': PLAIN_PAGE }
  const names = ['index']
  for (let area = 0; names.length < pageCount; area++) {
    const fields = fieldsOf(area)
    files[`app/area${area}.ts`] = code(area, fields)
    for (const [kind, write] of Object.entries(PAGES).slice(0, pageCount - names.length)) {
      names.push(`area${area}/${kind}`)
      files[`views/${names.at(-1)}.dothtml`] = write(area, fields)
    }
  }
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), text)
  }
  return names
}
