import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { filesIn } from '../support/manual.js'

const app = useApp({
  ...filesIn('docs/composition.md'),
  'app/terms.ts': `
    import { Equals } from 'class-validator'
    export class Terms { @Equals(true) isAccepted = true; save() {} accept() { this.isAccepted = true } }`,
  'views/terms.dothtml': `@viewModel Terms
    <dot:Label For="terms" Text="I accept" /><ui:Switch ID="terms" On={value: isAccepted} />
    <output>{{value: isAccepted ? 'yes' : 'no'}}</output>
    <dot:Button Text="Save" Click={command: save()} />
    <dot:Button Text="Accept" Click={command: accept()} Validation.Enabled="false" />`,
})
const open = useBrowser()

test("composition.md's switch is rendered, writes, shows errors and follows the state", async () => {
  expect(await (await fetch(`${app.url}/terms`)).text()).toMatch(/<input[^>]* checked/)
  const page = await open(`${app.url}/terms`)
  const input = page.getByRole('switch', { name: 'I accept' })
  await input.uncheck()
  await expect.poll(() => page.textContent('output')).toBe('no')
  await page.getByRole('button', { name: 'Save' }).click()
  await expect.poll(() => input.getAttribute('aria-invalid')).toBe('true')
  await page.getByRole('button', { name: 'Accept' }).click()
  await expect.poll(() => input.isChecked()).toBe(true)
})
