import { expect, test } from 'vitest'
import { App, useApp } from '../support/app.js'
import { Session } from '../support/session.js'

const json = JSON.stringify
const view = (name) => `@viewModel ${name}\n<dot:Button Text="Save" Click={command: save()} />`

const app = useApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({
      cultures: ['en', 'cs'],
      autoUI: { metadata: [({ name }) => (name === 'vatId' ? { name: 'VAT number' } : undefined)] },
    })`,
  'resources/Texts.json': json({ Mail: 'E-mail', Short: '{0} needs {1} letters.' }),
  'resources/Texts.cs.json': json({ Mail: 'Pošta' }),
  'resources/PropertyDisplayNames.json': json({
    FirstName: 'Given name',
    Manager_FirstName: 'First name',
    Person_city: 'Town',
    email: 'Not this',
  }),
  'resources/PropertyDisplayNames.cs.json': json({ FirstName: 'Křestní jméno' }),
  'resources/ErrorMessages.json': json({
    IsNotEmpty: '{0} is required!',
    Required: 'Not this',
    EmailAddress: '{0} is no address: $value',
    Range: '{0} lies from {1} to {2}.',
    StringLength: '{0} has {2} to {1} letters {{sic}}.',
    RegularExpression: '$property has to match {1}.',
    isEven: '{0} is odd.',
    Prime: '{0} is not prime.',
  }),
  'resources/ErrorMessages.cs.json': json({ Required: 'Vyplňte: {0}' }),
  'app/pages.ts': `
    import { IsEmail, IsNotEmpty, Length, Matches, Max, MaxLength, Min, MinLength } from 'class-validator'
    import { Validate, ValidatorConstraint } from 'class-validator'
    import { DecorateMembers, Display } from 'dotwire'
    class Person {
      @IsNotEmpty() firstName = ''
      @IsNotEmpty() city = ''
      @IsNotEmpty() homeStreet = ''
      @IsNotEmpty() vatId = ''
    }
    class Employee extends Person {
      @IsEmail() @Display({ name: 'Texts.Mail' }) email = '{0} $property $value'
    }
    @DecorateMembers({ city: [Display({ name: 'Seat' })] })
    class Manager extends Person {}
    export class Names {
      person = new Person()
      employee = new Employee()
      manager = new Manager()
      save() {}
    }
    @ValidatorConstraint({ name: 'isEven' }) class Even { validate() { return false } }
    @ValidatorConstraint() class Prime { validate() { return false } }
    export class Rules {
      @Min(1) @Max(5) stars = 9
      @Min(1) count = 0
      @Length(2, 4) code = 'x'
      @MaxLength(2) tag = 'long'
      @Matches(/^a{1}$/) pattern = ''
      @Matches(/^a{1}$/, { message: 'Write a{1}.' }) plain = ''
      @MinLength(3, { message: 'Texts.Short' }) nick = ''
      @Validate(Even) even = 1
      @Validate(Prime) prime = 4
      @MaxLength(1, { message: ({ value }) => '$property: ' + value }) echo = '{0} $target $value'
      save() {}
    }`,
  'views/names.dothtml': view('Names'),
  'views/form.dothtml': `${view('Names')}<auto:Form DataContext={value: person} />`,
  'views/rules.dothtml': view('Rules'),
})

/** The server's messages, and the page that holds the browser's. */
async function failures(path, language = 'en') {
  const page = await Session.open(`${app.url}/${path}`, { 'accept-language': language })
  const { invalid } = await page.command('save()')
  return { messages: invalid.map(({ message }) => message), html: page.html }
}

test('a message calls a member what its label does, on both sides', async () => {
  const { messages, html } = await failures('names')
  const required = (...names) => names.map((name) => `${name} is required!`)
  const wanted = [
    ...required('Given name', 'Town', 'homeStreet', 'VAT number'),
    ...required('Given name', 'Town', 'Home street', 'VAT number'),
    ...required('First name', 'Seat', 'Home street', 'VAT number'),
  ]
  expect(messages.toSorted()).toEqual(
    [...wanted, 'E-mail is no address: {0} $property $value'].toSorted(),
  )
  for (const message of [...wanted, 'E-mail is no address: $value'])
    expect(html).toContain(json(message))
})

test('a class without display decorators is named in words where a form shows it', async () => {
  const { messages, html } = await failures('form')
  expect(messages.filter((it) => /street/i.test(it))).toEqual(
    Array(3).fill('Home street is required!'),
  )
  expect(html).not.toContain('homeStreet is required')
})

test('a translation comes before a more exact key of the neutral file', async () => {
  const { messages, html } = await failures('names', 'cs')
  expect(messages).toContain('Pošta is no address: {0} $property $value')
  for (const message of ['Vyplňte: Křestní jméno', 'Vyplňte: First name']) {
    expect(messages).toContain(message)
    expect(html).toContain(json(message))
  }
})

test("messages are found by a rule's own name or by .NET's", async () => {
  expect((await failures('rules')).messages).toEqual([
    'stars lies from 1 to 5.',
    'count must not be less than 1',
    'code has 2 to 4 letters {sic}.',
    'tag has 0 to 2 letters {sic}.',
    'pattern has to match /^a{1}$/.',
    'Write a{1}.',
    'nick needs 3 letters.',
    'even is odd.',
    'prime is not prime.',
    'echo: {0} $target $value',
  ])
})

test('an open page outlives a change of labels', async ({ onTestFinished }) => {
  const source = (decorator) => ({
    'app/page.ts': `import { Display } from 'dotwire'
      export class Page { ${decorator} name = ''; save() {} }`,
    'views/index.dothtml': view('Page'),
  })
  const changing = new App(source(''))
  onTestFinished(() => changing.remove())
  await (await changing.build()).serve()
  const page = await Session.open(changing.url)
  changing.write(source(`@Display({ name: 'A "} b' })`))
  await (await changing.build()).serve()
  expect(await page.command('save()', { state: page.state })).toMatchObject({ status: 200 })
})
