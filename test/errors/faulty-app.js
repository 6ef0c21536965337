/** An app that fails in every way, and where each failure has to point. */

const page = (viewModel, markup = '') => `@viewModel ${viewModel}\n\n${markup}`

export const FILES = {
  'dotwire.config.ts': `import { defineApp } from 'dotwire'

export default defineApp({
  resources: { legacy: { source: 'browser/legacy.ts', kind: 'script' } },
})`,

  'app/pages.ts': `import { AllowStaticCommand, UseFilters, ViewModelBase } from 'dotwire'
import { Repository } from 'dotwire/entities'
import { Ledger } from './ledger.js'
import { Note } from './note.js'

export class Made {
  constructor() {
    throw new Error('constructor')
  }
}

export class Loaded extends ViewModelBase {
  override async load() {
    await null
    throw new Error('hook')
  }
}

export class Computed {
  get total(): number {
    throw new Error('getter')
  }
}

export class Audit {
  onPageInitialized() {
    throw new Error('filter')
  }
}

@UseFilters(Audit)
export class Filtered {}

export class Desk {
  digits = 2
  tooMany = 101
  price = 1.5
  text = ''
  rows = [{ price: 1.5, digits: 101 }]

  constructor(private ledger: Ledger, private notes: Repository<Note>) {}

  save() {
    throw new Error('method')
  }
  async post() {
    await this.ledger.post()
  }
  async note() {
    await this.notes.save(new Note())
  }
  async rate(): Promise<number> {
    await null
    throw new Error('resource')
  }
  wrap() {
    try {
      this.ledger.close()
    } catch (cause) {
      throw new Error('wrapped', { cause })
    }
  }
}

export class Rates {
  @AllowStaticCommand()
  static async find(): Promise<string> {
    await null
    throw new Error('static')
  }
}`,

  'app/ledger.ts': `export class Ledger {
  async post(): Promise<void> {
    await null
    throw new RangeError('service')
  }
  close(): void {
    throw new TypeError('cause')
  }
}`,

  'app/note.ts': `import { Entity } from 'dotwire/entities'

export class NoteHooks {
  beforeCreate() {
    throw new Error('entity')
  }
}

@Entity({ access: 'public', hooks: [NoteHooks] })
export class Note {
  id = 0
}`,

  'views/made.dothtml': page('Made'),
  'views/loaded.dothtml': page('Loaded'),
  'views/computed.dothtml': page('Computed', '{{value: total}}'),
  'views/filtered.dothtml': page('Filtered'),
  'views/resource.dothtml': page('Desk', '<p>{{resource: 1 + (await rate())}}</p>'),
  // V8 starts a new line of the compiled view at the separator, and an editor does not.
  'views/value.dothtml': page(
    'Desk',
    `<p>😀\u2028{{value: price.toFixed(digits)}}</p>
<dot:Repeater DataSource="{value: rows}">
  <p title="{value: 'about ' +
    price.toPrecision(digits)}"></p>
</dot:Repeater>`,
  ),
  'views/site.dotmaster': page(
    'Desk',
    `<h1>{{value: price.toFixed(tooMany)}}</h1>\r\n<dot:ContentPlaceHolder ID="Main" />`,
  ),
  'views/in-master.dothtml': `@viewModel Desk\n@masterPage site.dotmaster
<dot:Content ContentPlaceHolderID="Main">{{value: text}}</dot:Content>`,
  'views/controls/Price.dotcontrol': `@viewModel object\r\n@property int Digits\r\n\r
<b>{{value: (1.5).toFixed(_control.Digits)}}</b>`,
  'views/in-control.dothtml': page('Desk', '<cc:Price Digits="{value: tooMany}" />'),

  'views/commands.dothtml': page(
    'Desk',
    `<dot:Button Text="Save" Click="{command: save()}" />
<dot:Button Text="Post" Click="{command: post()}" />
<dot:Button Text="Note" Click="{command: note()}" />
<dot:Button Text="Wrap" Click="{command: wrap()}" />
<dot:Button Text="Round" Click="{command: digits = 3; text = price.toFixed(tooMany)}" />
<dot:Button Text="Find" Click="{staticCommand: text = Rates.find().Result}" />`,
  ),

  'views/browser.dothtml': `@viewModel Desk
@js ./browser.ts

<dot:RequiredResource Name="legacy" />
<dot:Button Text="Binding" Click="{staticCommand: digits = tooMany}" />
<p>{{value: price.toFixed(digits)}}</p>
<dot:Button Text="Twin" Click="{staticCommand: rows[0].digits = 102; text = 'twin'}" />
<dot:Repeater DataSource="{value: rows}" IncludeInPage="{value: text == 'twin'}">
  <i>{{value: price.toFixed(digits)}}</i>
</dot:Repeater>
<dot:Button Text="Static" Click="{staticCommand: text = price.toExponential(tooMany)}" />
<dot:Button Text="Module" Click="{staticCommand: _js.Invoke('chart')}" />
<dot:Button Text="Later" Click="{staticCommand: _js.Invoke('later')}" />
<button onclick="const digits = 101;
  (1).toFixed(digits)">Handler</button>
<button data-bind="attr: { title: 'a' }, click: () => (2).toFixed(101)">Knockout</button>
<button onclick="legacy()">Classic</button>
<button onclick="inline()">Inline</button>
<dot:InlineScript>
  function inline() { throw new Error('inline') }
</dot:InlineScript>`,
  'views/browser.ts': `interface Unused {}

export default () => ({
  chart(): void {
    throw new Error('module')
  },
  later(): void {
    void Promise.resolve().then(() => {
      throw new Error('later')
    })
  },
})`,
  'browser/legacy.ts': `type Unused = never

function legacy(): void {
  throw new Error('classic')
}`,
  'views/starting.dothtml': `@viewModel Desk\n@js ./starting.ts`,
  'views/starting.ts': `export default (): object => {\n  throw new Error('starting')\n}`,
}

/** `file:line:column` of the first `text` in a file. */
export function placeOf(file, text, files = FILES) {
  const offset = files[file].indexOf(text)
  if (offset < 0) throw new Error(`${file} has no ${text}`)
  const lines = files[file].slice(0, offset).split('\n')
  return `${file}:${lines.length}:${lines.at(-1).length + 1}`
}

const thrown = (message) => placeOf('app/pages.ts', `new Error('${message}'`)
const inView = (name, text) => placeOf(`views/${name}.dothtml`, text)

/** What fails, the page's path, and the app's frames from the innermost outwards. */
export const PAGE_LOADS = [
  ['a constructor', '/made', [thrown('constructor')]],
  ['a lifecycle hook', '/loaded', [thrown('hook')]],
  ['a getter', '/computed', [thrown('getter')]],
  ['a filter', '/filtered', [thrown('filter')]],
  ['a resource', '/resource', [thrown('resource'), inView('resource', 'rate')]],
  ['a value in a row', '/value', [inView('value', 'toPrecision')]],
  ['a master page', '/in-master', [placeOf('views/site.dotmaster', 'toFixed')]],
  ['a markup control', '/in-control', [placeOf('views/controls/Price.dotcontrol', 'toFixed')]],
]

/** As above, with a button of `/commands`. */
export const COMMANDS = [
  ['a method', 'Save', [thrown('method'), inView('commands', 'save')]],
  [
    'a service',
    'Post',
    [
      placeOf('app/ledger.ts', 'new RangeError'),
      placeOf('app/pages.ts', 'await this.ledger'),
      inView('commands', 'post'),
    ],
  ],
  [
    'an entity hook',
    'Note',
    [
      placeOf('app/note.ts', 'new Error'),
      placeOf('app/pages.ts', 'await this.notes'),
      inView('commands', 'note'),
    ],
  ],
  [
    'an error with a cause',
    'Wrap',
    [
      thrown('wrapped'),
      inView('commands', 'wrap'),
      placeOf('app/ledger.ts', 'new TypeError'),
      placeOf('app/pages.ts', 'close()'),
    ],
  ],
  ['a command’s own statement', 'Round', [inView('commands', 'toFixed')]],
  ['a static command’s method', 'Find', [thrown('static'), inView('commands', 'find')]],
]

/** As above, with a button of `/browser`. */
export const IN_BROWSER = [
  ['a binding', 'Binding', [inView('browser', 'toFixed')]],
  ['a binding that is written like another', 'Twin', [inView('browser', 'toFixed(digits)}}</i>')]],
  ['a static command', 'Static', [inView('browser', 'toExponential')]],
  [
    'a view module',
    'Module',
    [placeOf('views/browser.ts', `new Error('module')`), inView('browser', 'Invoke')],
  ],
  ['an onclick', 'Handler', [inView('browser', 'toFixed(digits)"')]],
  ['a data-bind', 'Knockout', [inView('browser', 'toFixed(101)')]],
  [
    'a classic script',
    'Classic',
    [placeOf('browser/legacy.ts', 'new Error'), inView('browser', 'legacy()')],
  ],
  ['an InlineScript', 'Inline', [inView('browser', 'new Error'), inView('browser', 'inline()')]],
]

const PLACE = /(?:\b(?:app|views|browser)\/[\w/-]+\.(?:ts|dot\w+)|dotwire\.config\.ts):\d+:\d+/g

/** The places in the app's files that a text names: the first of each line. */
export function placesIn(text) {
  const places = text.match(PLACE) ?? []
  const lines = places.map((place) => place.replace(/\d+$/, ''))
  return places.filter((_, index) => lines.indexOf(lines[index]) === index)
}
