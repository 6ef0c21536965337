// An app that uses each built-in control, spread over many pages so that they share many chunks.

const MODEL = `
import { AllowStaticCommand, Channel, DateOnly, Decimal, GridViewDataSet, UploadedFilesCollection } from 'dotwire'
import type { GridViewDataSetOptions, GridViewDataSetResult } from 'dotwire'
import { IsEmail, MaxLength, Min } from 'class-validator'

export const news = new Channel<string>('news')
export class Row {
  @Min(0) id = 1
  @MaxLength(9) name = ''
  @IsEmail() email = ''
  isOn = false
}
export interface Branch { id: number; name: string; children: Branch[] }
export class Everything {
  text = ''
  isOn = false
  id: number | null = null
  ids: number[] = []
  tags: string[] = []
  price = new Decimal(1)
  at = new Date()
  from: DateOnly | null = null
  to: DateOnly | null = null
  row = new Row()
  optional: Row | null = null
  rows: Row[] = []
  tree: Branch[] = []
  set = new GridViewDataSet<Row>({ pageSize: 5 })
  filtered = new GridViewDataSet<Row>({ pageSize: 5 }).withFilters()
  files = new UploadedFilesCollection()
  save() {}
  @AllowStaticCommand() static more(options: GridViewDataSetOptions): GridViewDataSetResult<Row> { return { items: [] } }
}`

const ITEMS = 'DataSource={value: rows} ItemTextBinding={value: name} ItemValueBinding={value: id}'

const PAGES = [
  `<dot:AppendableDataPager DataSet={value: set} LoadData={staticCommand: Everything.more} />`,
  `<dot:Autocomplete SelectedValue={value: id} ${ITEMS} />`,
  `<dot:CheckBox Checked={value: isOn} />`,
  `<dot:ChipSelect SelectedValues={value: ids} ${ITEMS} />`,
  `<dot:CollectionEditor DataSource={value: rows}>{{value: name}}</dot:CollectionEditor>`,
  `<dot:ColorPicker Color={value: text} />`,
  `<dot:ComboBox SelectedValue={value: text}><dot:SelectorItem Text="A" Value="a" /></dot:ComboBox>`,
  `<dot:DataPager DataSet={value: set} />`,
  `<dot:DateRangePicker Start={value: from} End={value: to} />`,
  `<dot:EmptyData DataSource={value: rows}>None</dot:EmptyData>`,
  `<dot:FileUpload UploadedFiles={value: files} />`,
  `<dot:FilterBar DataSet={value: filtered}><dot:TextBox Text={value: filtered.filteringOptions.contains.name} /></dot:FilterBar>`,
  `<dot:GridView DataSource={value: set}>
    <RowDecorators>
      <dot:Decorator Class-on={value: isOn} />
      <dot:AddTemplateDecorator><AfterTemplate><tr><td>More</td></tr></AfterTemplate></dot:AddTemplateDecorator>
    </RowDecorators>
    <Columns>
      <dot:GridViewTextColumn ValueBinding={value: name} AllowSorting />
      <dot:GridViewCheckBoxColumn ValueBinding={value: isOn} />
      <dot:GridViewTemplateColumn>{{value: id}}</dot:GridViewTemplateColumn>
      <auto:GridViewColumn Property={value: email} />
    </Columns>
  </dot:GridView>`,
  `<dot:HierarchyRepeater DataSource={value: tree} ItemChildrenBinding={value: children}>{{value: name}}</dot:HierarchyRepeater>`,
  `<dot:HtmlLiteral Html={value: text} />`,
  `<dot:ImageUpload UploadedFiles={value: files} />`,
  `<dot:InlineScript>window.hasRun = true</dot:InlineScript><dot:RequiredResource Name="knockout" />`,
  `<dot:JsComponent Name="Badge" Global />`,
  `<dot:Label For="name" Text="Name" /><dot:TextBox ID="name" Text={value: price} FormatString="n2" />`,
  `<dot:LinkButton Text="Save" Click={command: save()}>
    <PostBack.Handlers><dot:ConfirmPostBackHandler Message="Sure?" /><dot:SuppressPostBackHandler Suppress={value: isOn} /></PostBack.Handlers>
    <PostBack.ConcurrencyQueueSettings><dot:ConcurrencyQueueSetting EventName="Click" ConcurrencyQueue="slow" /></PostBack.ConcurrencyQueueSettings>
  </dot:LinkButton>`,
  `<dot:ListBox SelectedValue={value: id} ${ITEMS} /><dot:MultiSelect SelectedValues={value: ids} ${ITEMS} />`,
  `<dot:Literal Text={value: at} FormatString="D" /><dot:TextBox Type="Date" EndOfDay Text={value: at} />`,
  `<dot:ModalDialog Open={value: isOn}>Hello</dot:ModalDialog>`,
  `<dot:ObjectEditor Value={value: optional}>{{value: optional.name}}</dot:ObjectEditor>`,
  `<dot:Panel Visible={value: isOn}><dot:PlaceHolder IncludeInPage={value: isOn}>On</dot:PlaceHolder></dot:Panel>`,
  `<dot:RadioButton CheckedItem={value: text} CheckedValue="a" />`,
  `<dot:RadioGroup SelectedValue={value: id} ${ITEMS} />`,
  `<dot:RichTextEditor Html={value: text} />`,
  `<dot:RouteLink RouteName="plain" Query-id={value: id} Text="Plain" />`,
  `<dot:Stepper Finish={command: save()}><dot:Step Title="One"><dot:TextBox Text={value: text} /></dot:Step></dot:Stepper>`,
  `<dot:Subscription Channel={resource: news} Received={staticCommand: (heard) => text = heard} />`,
  `<dot:TagInput Tags={value: tags} />`,
  `<dot:Timer Interval="1000" Command={command: save()} />`,
  `<dot:TreeSelect SelectedValue={value: id} ${ITEMS.replace('rows', 'tree')} ItemChildrenBinding={value: children} />`,
  `<dot:UnsavedChangesWarning />`,
  `<dot:UpdateProgress>Working</dot:UpdateProgress>`,
  `<dot:ValidationErrorsCount />`,
  `<dot:ValidationSummary />`,
  `<dot:AuthenticatedView>{{value: text}}</dot:AuthenticatedView><dot:RoleView Roles="admin"><dot:TextBox Text={value: text} /></dot:RoleView>
  <dot:PermissionView Any={resource: text} IncludeInPage={resource: false}>Allowed</dot:PermissionView>
  <dot:ClaimView Claim="plan"><p Visible={value: isOn}>Paid</p></dot:ClaimView><dot:EnvironmentView Environments="Production">Live</dot:EnvironmentView>`,
  `<dot:PlaceHolder DataContext={value: row}>
    <auto:Form /><auto:BootstrapForm /><auto:BulmaForm /><auto:Editor Property={value: name} />
    <dd:DynamicEntity /><dd:DynamicEditor Property={value: name} />
  </dot:PlaceHolder>`,
  `<auto:Filters DataSource={value: filtered} />
  <dot:GridView DataSource={value: filtered}><auto:GridViewColumns /></dot:GridView>
  <dd:DynamicDataGridViewDecorator><dot:GridView DataSource={value: rows} /></dd:DynamicDataGridViewDecorator>`,
  `<cc:Card><Body>{{value: text}}</Body></cc:Card>`,
  `<p data-bind="text: text"></p>`,
]

export const EVERY_CONTROL = {
  'everything.ts': MODEL,
  ...Object.fromEntries(
    PAGES.map((markup, index) => [`views/${index}.dothtml`, `@viewModel Everything\n${markup}`]),
  ),
  'views/controls/Card.dotcontrol': `@viewModel object
    @property ITemplate Body
    <dot:TemplateHost Template={resource: _control.Body} />`,
  'views/site.dotmaster': `@viewModel object
    <html><head><dot:HeadResourceLinks /><dot:AlternateCultureLinks /><dot:ContentPlaceHolder ID="Head" /></head>
    <body><dot:SpaContentPlaceHolder ID="Main" /><dot:BodyResourceLinks /></body></html>`,
  'views/module.ts': 'export default () => ({})',
  'views/spa.dothtml': `@viewModel Everything
    @masterPage site.dotmaster
    @js ./module.ts
    <dot:Content ContentPlaceHolderID="Main"><dot:NamedCommand Name="Save" Command={command: save()} /></dot:Content>`,
}
