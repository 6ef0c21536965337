const COLUMNS = `
  <dot:GridViewTextColumn ValueBinding={value: Name} HeaderText="Name" AllowSorting />
  <dot:GridViewTextColumn ValueBinding={value: Home.City} HeaderText="City" AllowSorting />`

/** Twelve people, a to l, who live in Oslo, Bern and Rome in turn. */
export const PEOPLE = {
  'app/people.ts': `
    import { IsNotEmpty, MaxLength } from 'class-validator'
    import {
      AllowStaticCommand, Bind, Decimal, Direction, GridViewDataSet, MultiCriteriaSortingOptions,
      NextTokenHistoryPagingOptions, NextTokenPagingOptions, RowInsertOptions,
      type GridViewDataSetOptions, type GridViewDataSetResult, type PageQuery,
    } from 'dotwire'

    export class Person {
      id = 0
      @IsNotEmpty({ message: 'Give a name.' }) name = ''
      home = { city: '' }
      pay = new Decimal(0)
      isActive = false
      @Bind(Direction.None) secret = 0
      get initial() { return this.name.toUpperCase() }
    }
    const everyone = () => [...'abcdefghijkl'].map((name, index) => Object.assign(new Person(), {
      id: index + 1, name, home: { city: ['Oslo', 'Bern', 'Rome'][index % 3]! },
      pay: new Decimal(index * 5), isActive: index === 1, secret: -index,
    }))

    export class Filter { @MaxLength(4, { message: 'Too long.' }) city = '' }
    const matching = ({ city }: Filter) => everyone().filter(({ home }) => home.city.startsWith(city))
    const filtered = () => new GridViewDataSet<Person>({ pageSize: 5 }).with({ filteringOptions: new Filter() })

    export class Listing {
      people = filtered()
      @IsNotEmpty() neverFilledIn = ''
      showsPay = true
      isEnabled = true
      picked = ''
      preRender() {
        if (this.people.isRefreshRequired) this.people.loadFromArray(matching(this.people.filteringOptions))
      }
    }

    export class Loader {
      @AllowStaticCommand()
      static async load(options: GridViewDataSetOptions<Filter>): Promise<GridViewDataSetResult<Person, Filter>> {
        const people = filtered()
        people.applyOptions(options)
        people.loadFromArray(matching(options.filteringOptions))
        return people
      }
    }

    export class Editing {
      people = new GridViewDataSet<Person>({ pageSize: 2 }).with({ rowInsertOptions: new RowInsertOptions<Person>() })
      saved = ''
      changes = 0
      preRender() { if (this.people.isRefreshRequired) this.people.loadFromArray(everyone()) }
      save(person: Person) {
        this.saved = [person.name, person.pay, person.isActive, person.home.city].join()
        this.people.rowEditOptions.editRowId = null
      }
      begin() { this.people.rowInsertOptions.insertedRow = Object.assign(new Person(), { id: 99 }) }
      insert() {
        this.people.items.push(this.people.rowInsertOptions.insertedRow!)
        this.people.rowInsertOptions.insertedRow = null
      }
    }

    const byToken = ({ token }: PageQuery<unknown>) => {
      const start = Number(token?.slice(1) ?? 0)
      return { items: everyone().slice(start, start + 5), nextPageToken: start < 7 ? 't' + (start + 5) : null }
    }
    export class Kinds {
      multi = new GridViewDataSet<Person>({ pageSize: 4 }).with({ sortingOptions: new MultiCriteriaSortingOptions() })
      next = new GridViewDataSet<Person>().with({ pagingOptions: new NextTokenPagingOptions() })
      history = new GridViewDataSet<Person>().with({ pagingOptions: new NextTokenHistoryPagingOptions() })
      absent: GridViewDataSet<Person> | null = null
      plain = everyone().slice(0, 2)
      sortedBy = ''
      sort(expression: string) { this.sortedBy = expression; this.plain.reverse() }
      async preRender() {
        if (this.multi.isRefreshRequired) this.multi.loadFromArray(everyone())
        if (this.next.isRefreshRequired) await this.next.loadFrom(byToken)
        if (this.history.isRefreshRequired) await this.history.loadFrom(byToken)
      }
    }

    export class Teams {
      teams = [1, 2].map((id) => ({ id, members: new GridViewDataSet<Person>({ pageSize: 2 }) }))
      sortedBy = ''
      preRender() { for (const { members } of this.teams) members.loadFromArray(everyone()) }
    }

    export class Guarded {
      people = new GridViewDataSet<Person>({ pageSize: 3 })
      tags = new GridViewDataSet<{ id: number }>()
      path = ''
      load() {
        if (!this.people.isRefreshRequired) return
        this.people.sortingOptions.sortExpression = 'pay'
        this.people.sortingOptions.sortDescending = true
      }
      preRender() { this.people.loadFromArray(everyone()) }
      refresh() {}
      sortByPath() { this.people.setSortExpression(this.path) }
    }`,

  'views/index.dothtml': `@viewModel Listing
    <dot:GridView DataSource={value: People} id="grid" class="wide">
      <HeaderRowDecorators><dot:Decorator class="head" /></HeaderRowDecorators>
      <RowDecorators>
        <dot:Decorator Class-active={value: isActive} Events.Click={staticCommand: _root.picked = name + _index} />
      </RowDecorators>
      <EmptyDataTemplate>Nobody</EmptyDataTemplate>
      <Columns>
        ${COLUMNS}
        <dot:GridViewTextColumn ValueBinding={value: pay} FormatString="n2" HeaderText="Pay" AllowSorting
          Visible={value: showsPay} Width="5em" HeaderCssClass="money" SortAscendingHeaderCssClass="up" CssClass="p{{value: id}}">
          <HeaderCellDecorators><dot:Decorator title="Monthly" /></HeaderCellDecorators>
          <CellDecorators><dot:Decorator data-id={value: id} /></CellDecorators>
        </dot:GridViewTextColumn>
        <dot:GridViewCheckBoxColumn ValueBinding={value: isActive} HeaderText="Active" />
        <dot:GridViewTemplateColumn><HeaderTemplate><b>Initial</b></HeaderTemplate>{{value: initial}}</dot:GridViewTemplateColumn>
      </Columns>
    </dot:GridView>
    <dot:DataPager DataSet={value: people} id="pager" ListItemClass="item" LinkClass="link" Enabled={value: isEnabled} />
    <dot:TextBox id="city" aria-label="City" Text={value: people.filteringOptions.city} Changed={command: people.requestRefresh()} Validation.Enabled="false" />
    <dot:CheckBox Checked={value: showsPay} Text="Pay" id="shows-pay" /><dot:CheckBox Checked={value: isEnabled} Text="On" id="enabled" />
    <output>{{value: picked}}</output>
    <style>a, span { display: inline-block; min-width: 24px; min-height: 24px }</style>`,

  'views/static.dothtml': `@viewModel Listing
    <dot:GridView DataSource={value: people} LoadData={staticCommand: Loader.Load} FilterPlacement="ExtraRow" ShowHeaderWhenNoData>
      <dot:GridViewTextColumn ValueBinding={value: name} HeaderText="Name" AllowSorting />
      <dot:GridViewTextColumn ValueBinding={value: home.city} HeaderText="City">
        <FilterTemplate>
          <dot:TextBox id="city" Text={value: people.filteringOptions.city} />
          <dot:Validator id="error" Value={value: people.filteringOptions.city} />
        </FilterTemplate>
      </dot:GridViewTextColumn>
    </dot:GridView>
    <dot:DataPager DataSet={value: people} id="pager" LoadData={staticCommand: options => Loader.load(options)} RenderLinkForCurrentPage HideWhenOnlyOnePage="false">
      <NextPageTemplate>More</NextPageTemplate><PageNumberTemplate>#{{value: _this}}</PageNumberTemplate>
    </dot:DataPager>
    <dot:Button id="find" Click={staticCommand: people.applyResult(Loader.load(people.getOptions()))} />
    <dot:Button id="local" Click={staticCommand: People.PagingOptions.GoToLastPage(); people.pagingOptions.goToPreviousPage(); People.SortingOptions.SetSortExpression("pay")} />
    <output>{{value: People.PagingOptions.PageIndex}}/{{value: People.PagingOptions.PagesCount}} {{value: People.SortingOptions.IsColumnSortedAscending("pay") ? "by pay" : ""}}</output>`,

  'views/more.dothtml': `@viewModel Listing
    <dot:Repeater DataSource={value: people} id="rows"><p>{{value: name}}</p></dot:Repeater>
    <dot:AppendableDataPager DataSet={value: people} LoadData={staticCommand: Loader.load} id="more">
      <LoadTemplate><dot:Button Click={staticCommand: _dataPager.Load()} Text={value: _dataPager.IsLoading ? "Wait" : "More"} /></LoadTemplate>
      <LoadingTemplate>Loading</LoadingTemplate>
      <EndTemplate>{{value: _dataPager.canLoadNextPage ? "" : "End"}}</EndTemplate>
    </dot:AppendableDataPager>`,

  'views/scroll.dothtml': `@viewModel Listing
    <dot:Repeater DataSource={value: people}><p style="height: 400px">{{value: name}}</p></dot:Repeater>
    <dot:AppendableDataPager DataSet={value: people} LoadData={staticCommand: Loader.load} id="more" />`,

  'views/edit.dothtml': `@viewModel Editing
    <dot:GridView DataSource={value: people} InlineEditing Validator.InvalidCssClass="bad">
      <EditRowDecorators>
        <dot:Decorator class="editing" />
        <dot:AddTemplateDecorator><AfterTemplate><tr id="note"><td>Editing {{value: id}}</td></tr></AfterTemplate></dot:AddTemplateDecorator>
      </EditRowDecorators>
      <Columns>
        <dot:GridViewTextColumn ValueBinding={value: name} HeaderText="Name" ValidatorPlacement="AttachToControl, Standalone" />
        <dot:GridViewTextColumn ValueBinding={value: pay} HeaderText="Pay" FormatString="n1" ChangedBinding={staticCommand: _root.changes += id}>
          <EditCellDecorators><dot:Decorator class="pay" /></EditCellDecorators>
        </dot:GridViewTextColumn>
        <dot:GridViewTextColumn ValueBinding={value: id} HeaderText="Id" IsEditable="false" />
        <dot:GridViewTextColumn ValueBinding={value: initial} HeaderText="Initial" />
        <dot:GridViewCheckBoxColumn ValueBinding={value: isActive} HeaderText="Active" />
        <dot:GridViewTemplateColumn HeaderText="Actions">
          <ContentTemplate><dot:Button Text="Edit" Click={staticCommand: _root.people.rowEditOptions.editRowId = id} /></ContentTemplate>
          <EditTemplate><dot:Button Text="Save" Click={command: _root.save(_this)} /></EditTemplate>
        </dot:GridViewTemplateColumn>
      </Columns>
    </dot:GridView>
    <dot:Button Text="New" Click={command: begin()} />
    <p DataContext={value: people.rowInsertOptions.insertedRow}>
      <dot:TextBox id="new" Text={value: name} /><dot:Button Text="Insert" Click={command: _root.insert()} />
    </p>
    <output>{{value: saved}} {{value: changes}}</output>`,

  'views/kinds.dothtml': `@viewModel Kinds
    <dot:GridView DataSource={value: multi} id="multi">${COLUMNS}</dot:GridView>
    <dot:Repeater DataSource={value: next} id="next">{{value: name}}</dot:Repeater>
    <dot:DataPager DataSet={value: next} id="next-pager" />
    <dot:Repeater DataSource={value: history} id="history">{{value: name}}</dot:Repeater>
    <dot:DataPager DataSet={value: history} id="history-pager" />
    <dot:GridView DataSource={value: absent} id="absent" InlineEditing>${COLUMNS}</dot:GridView>
    <dot:DataPager DataSet={value: absent} id="absent-pager" />
    <dot:GridView DataSource={value: plain} id="plain" SortChanged={command: Sort}>${COLUMNS}</dot:GridView>
    <dot:GridView DataSource={resource: multi} id="fixed">
      <dot:GridViewTextColumn ValueBinding={resource: name} HeaderText="Name" AllowSorting />
    </dot:GridView>
    <dot:DataPager DataSet={resource: multi} id="fixed-pager" />
    <output>{{value: sortedBy}}</output>`,

  'views/cost.dothtml': `@viewModel Listing
    <dot:GridView DataSource={value: people}>${COLUMNS}</dot:GridView>
    <table><dot:Repeater DataSource={value: people} WrapperTagName="tbody">
      <tr><td><span>{{value: Name}}</span></td><td><span>{{value: Home.City}}</span></td></tr>
    </dot:Repeater></table>`,

  'views/controls/People.dotcontrol': `@viewModel object
    @property GridViewDataSet<Person> Rows
    <dot:GridView DataSource={value: _control.Rows}>
      <dot:GridViewTemplateColumn HeaderText="Pay" AllowSorting SortExpression="Pay">{{value: name}}</dot:GridViewTemplateColumn>
      <dot:GridViewTextColumn ValueBinding={value: id} HeaderText="Id" Visible={resource: 1 < 2} />
      <dot:GridViewTextColumn ValueBinding={value: pay} HeaderText="Unshown" Visible={resource: 2 < 1} />
      <dot:GridViewTextColumn ValueBinding={value: pay} HeaderText="Never" Visible="false" />
    </dot:GridView>
    <dot:DataPager DataSet={value: _control.Rows} />`,

  'views/nested.dothtml': `@viewModel Teams
    <dot:Repeater DataSource={value: teams}><cc:People Rows={value: members} id="team{{value: id}}" /></dot:Repeater>
    <dot:GridView DataSource={value: teams} id="teams" SortChanged={staticCommand: key => sortedBy = key}>
      <dot:GridViewTemplateColumn HeaderText="Team" AllowSorting SortExpression="Any text">
        <dot:GridView DataSource={value: members.items.slice(0, 1)}>
          <dot:GridViewTextColumn ValueBinding={value: name + _parent.id} />
        </dot:GridView>
      </dot:GridViewTemplateColumn>
    </dot:GridView>
    <output>{{value: sortedBy}}</output>`,

  'views/guarded.dothtml': `@viewModel Guarded
    <dot:GridView DataSource={value: people}>${COLUMNS}
      <dot:GridViewTextColumn ValueBinding={value: id} AllowSorting="false" />
    </dot:GridView>
    <dot:GridView DataSource={value: tags}><dot:GridViewTextColumn ValueBinding={value: id} AllowSorting /></dot:GridView>
    <dot:Button Click={command: refresh()} /><dot:Button Click={command: sortByPath()} />`,
}
