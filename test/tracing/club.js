import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { CHECKOUT } from '../support/app.js'

export const PAGE_PHASES = ['route', 'create', 'init', 'load', 'preRender', 'render', 'respond']
export const COMMAND_PHASES = [
  'route',
  'create',
  'init',
  'restore',
  'load',
  'validate',
  'command',
  'preRender',
  'render',
  'respond',
]

/** An app with a page, a static command, a presenter and the API. `setup` goes into its config. */
export const club = ({ setup = '', tracers = [], options = '' } = {}) => ({
  'dotwire.config.ts': `import { defineApp, IRequestTracer } from 'dotwire'
    import { Counts } from './app/roster.js'
    ${setup}
    export default defineApp({
      ${options}
      routes(routes) { routes.addPresenter('Counts', 'counts/{times:int}', Counts) },
      services(services) {
        ${tracers.map((it) => it.replace(/(\w+) (\w+)/, 'services.$1(IRequestTracer, $2)')).join('\n')}
      },
    })`,
  'app/player.ts': `import { Length } from 'class-validator'
    import { Entity } from 'dotwire/entities'
    @Entity({ access: 'public' })
    export class Player { id = 0; @Length(2, 50) name = '' }`,
  'app/roster.ts': `import { setTimeout as delay } from 'node:timers/promises'
    import { Length } from 'class-validator'
    import { AllowStaticCommand, RequestContext, Trace, ViewModelBase } from 'dotwire'
    import { Database, Repository } from 'dotwire/entities'
    import { Player } from './player.js'

    @Trace() export class Desk {
      constructor(private players: Repository<Player>) {}
      async enrol(name: string) { this.greet(); await this.players.create({ name }) }
      greet() {}
    }

    export class Census {
      constructor(private players: Repository<Player>) {}
      @AllowStaticCommand() count(name: string) { return this.players.count({ where: { name } }) }
    }

    export class Roster extends ViewModelBase {
      @Length(2, 50) name = 'Ada'
      total = 0
      constructor(private players: Repository<Player>, private desk: Desk, private database: Database) { super() }
      async preRender() { this.total = await this.players.count() }
      async add() { await this.desk.enrol(this.name); await this.context.trace('Enrolled') }
      async fail() { await this.database.sql\`select * from nowhere where name = \${this.name}\` }
      leave() { this.context.redirectToUrl('/elsewhere') }
    }

    export class Counts {
      constructor(private database: Database) {}
      async processRequest({ parameters, response }: RequestContext) {
        for (let left = Number(parameters['times']); left > 0; left--) {
          await delay(left % 3)
          await this.database.transaction(() => this.database.sql\`select count(*) from players\`)
        }
        response.setHeader('Server-Timing', 'own;dur=1').end('counted')
      }
    }`,
  'views/index.dothtml': `@viewModel Roster
@service census = Census
<dot:TextBox aria-label="Name" Text="{value: name}" /><output>{{value: total}}</output>
<dot:Button Text="Add" Click="{command: add()}" />
<dot:Button Text="Fail" Click="{command: fail()}" />
<dot:Button Text="Leave" Click="{command: leave()}" />
<dot:Button Text="Count" Click="{staticCommand: total = census.count(name)}" />`,
})

/** Gives an app the checkout's copy of a package. */
export function install(app, name) {
  const link = join(app.root, 'node_modules', name)
  mkdirSync(dirname(link), { recursive: true })
  symlinkSync(join(CHECKOUT, 'node_modules', name), link, 'junction')
}

/** Serves an app with a copy of Dotwire in its own node_modules, which lacks OpenTelemetry. */
export function installDotwire(app) {
  for (const name of readdirSync(join(CHECKOUT, 'node_modules')))
    if (!/^(@opentelemetry|dotwire|\.)/.test(name)) install(app, name)
  const copy = join(app.root, 'node_modules/dotwire')
  for (const part of ['package.json', 'dist', 'schemas', 'views'])
    cpSync(join(CHECKOUT, part), join(copy, part), { recursive: true })
  app.cli = join(copy, 'dist/cli/main.js')
}

export const postJson = (url, body) =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  })
