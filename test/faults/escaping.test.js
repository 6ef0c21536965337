import { expect, test } from 'vitest'
import { view } from '../server/helpers.js'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const TEXTS = [
  `" data-out="1`,
  `' data-out='1`,
  ' data-out=1 ',
  '</textarea></option></select></svg></script><i data-out>',
  '<!--<script>',
  '--><i data-out><!--',
  ']]><i data-out>',
  '&lt;i&gt; &amp',
  '{{value: secret}} {value: secret} {{resource: secret}} <dot:Literal Text={value: secret} />',
  '<i data-out data-bind="text: secret"></i><!-- ko text: secret --><!-- /ko -->',
  'text: secret',
  "${secret} $& $` $' \\u0041 \u2028",
]

const app = useApp({
  'app/page.ts': `
    const TEXTS = ${JSON.stringify(TEXTS)}
    export class Page {
      secret = 'evaluated'
      texts = [...TEXTS]
      byText = Object.fromEntries(TEXTS.map((text) => [text, text]))
      more() { this.texts.push(...TEXTS) }
    }`,
  'views/index.dothtml': view(
    'Page',
    '<dot:Button id="more" Text="More" Click="{command: more()}" />',
    // With this, Knockout's own provider is on the page as well.
    '<b data-bind="text: texts().length"></b>',
    `<dot:Repeater DataSource="{value: texts}"><section>
       <p title="{value: _this}" data-single='{value: _this}' data-bare={value: _this}
          data-mixed="{{value: _this}}{{value: ''}}">{{value: _this}}</p>
       <textarea>{{value: _this}}</textarea>
       <select><option>{{value: _this}}</option></select>
       <svg><text>{{value: _this}}</text></svg>
       <dot:TextBox Text="{value: _this}" />
       <q>{{value: _root.byText[_this]}}</q>
       <s data-bind="text: $data"></s>
     </section></dot:Repeater>`,
  ),
})
const open = useBrowser()

/** What each row shows in each of its places. */
const shown = (page) =>
  page.locator('section').evaluateAll((rows) =>
    rows.map((row) => {
      const { title, dataset } = row.querySelector('p')
      const texts = [...row.querySelectorAll('p, option, text, q')].map((it) => it.textContent)
      const values = [...row.querySelectorAll('textarea, input')].map((it) => it.value)
      return [title, dataset.single, dataset.bare, dataset.mixed, ...texts, ...values]
    }),
  )

test('text stays text in each place: from the server, once adopted, and in new rows', async () => {
  const page = await open(app.url, { holdsScripts: true })
  async function expectRows(texts) {
    expect(await shown(page)).toEqual(texts.map((text) => Array(10).fill(text)))
    expect(await page.locator('[data-out]').count()).toBe(0)
  }
  await expectRows(TEXTS)
  await page.loadScripts()
  await page.text('b').toBe(`${TEXTS.length}`)
  await expectRows(TEXTS)
  await page.click('#more')
  await page.text('b').toBe(`${2 * TEXTS.length}`)
  await expectRows([...TEXTS, ...TEXTS])
  expect(await page.locator('s').allTextContents()).toEqual([...TEXTS, ...TEXTS])
})

test('the policy that pages work under allows no inline script and no eval', async () => {
  const { headers } = await fetch(app.url)
  expect(headers.get('content-security-policy')).toContain("script-src 'self';")
  expect(headers.get('content-security-policy')).not.toContain('unsafe-')

  const page = await open(app.url)
  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('script'), { text: 'ran = true' }))
  })
  await expect.poll(() => page.problems).toEqual([expect.stringMatching(/Content.Security.Policy/)])
  page.problems.length = 0
  expect(await page.evaluate(() => 'ran' in window)).toBe(false)
})

test('data cannot be bound to a place where it would be code or markup', async () => {
  const places = {
    handler: '<p onclick="{value: text}"></p>',
    'part-of-handler': `<p onclick="greet('{{value: text}}')"></p>`,
    binding: '<p data-bind="{value: text}"></p>',
    'part-of-binding': '<p data-bind="text: {{resource: text}}"></p>',
    frame: '<iframe srcdoc="{value: text}"></iframe>',
  }
  const diagnostics = await diagnosticsOf({
    'app/page.ts': `export class Page { text = '' }`,
    ...Object.fromEntries(
      Object.entries(places).map(([name, html]) => [`views/${name}.dothtml`, view('Page', html)]),
    ),
  })
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  const refused = errors.map(({ file }) => /([\w-]+)\.dothtml/.exec(file)[1])
  expect(new Set(refused)).toEqual(new Set(Object.keys(places)))
})
