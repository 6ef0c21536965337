import { beforeAll, describe, expect, test } from 'vitest'
import { modelOf } from './support/model-of.js'

const MEMBERS = `
import { IsEmail, IsInt, IsNotEmpty, Length, Matches, Max, Min, MinLength } from 'class-validator'
import { DateOnly, Decimal, Display, Key, TimeOnly, Visible } from 'dotwire'
import { Column, Entity as Table, EntityFile } from 'dotwire/entities'

export enum Size { Small = 1, Large = 5 }
enum Colour { Red = 'r', Blue = 'b' }
enum Days { Monday = 1, Tuesday = 2, Wednesday = 4 }
type Stage = 'open' | 'done' | 'dropped'

abstract class Stamped {
  id = 0
  @Column({ serverOnly: true, indexed: true }) note = ''
}

@Table({ title: 'Stock', sort: '-count', operations: ['list'] })
class Sample extends Stamped {
  @Column({ serverOnly: false }) override note = ''
  @Length(2, 9) @IsNotEmpty() @Matches(/^[a-z]+$/) text = ''
  @IsEmail() @Matches(/x/i) email?: string
  @Column({ type: 'guid' }) token: string | null = null
  ratio = 0
  @IsInt() @Min(1) @Max(7) count = 1
  big = 0n
  @Display({ name: 'Cost' }) @Visible({ roles: ['boss'] }) price = new Decimal(0)
  isOn = false
  at = new Date()
  day: DateOnly | null = null
  time!: TimeOnly
  bytes: Uint8Array | null = null
  file: EntityFile | null = null
  @Column({ type: 'image' }) photo: EntityFile | null = null
  @MinLength(2, { each: true }) tags: string[] = []
  sizes: Size[] = []
  size = Size.Small
  colour: Colour | null = null
  days = Days.Monday
  stage: Stage = 'open'
  side: 'right' | 'left' = 'left'
  @Column({ stored: false }) extra: Map<string, number> | null = null
  @Column({ serverOnly: true }) private salt = 0
  private cache = new Map()
  get label() { return this.text + this.salt + this.cache.size }
  get parts() { return new Set(this.tags) }
  reset() {}
}

@Table() export class Country { @Key() code = '' }
@Table() export default class Ticket { id = '' }
export class NoEntity { id = 0 }
`

const RELATIONS = `
import { Entity, ManyToMany, ManyToOne, OneToMany, OneToOne } from 'dotwire/entities'

@Entity() export class Author {
  id = 0
  @OneToOne() profile: Profile | null = null
  @OneToMany({ inverse: 'author' }) posts: Post[] = []
  @OneToMany({ foreignKey: 'checkedBy' }) checked: Post[] = []
  @ManyToMany({ through: 'Membership' }) clubs: Club[] = []
}
@Entity() export class Profile {
  id = 0
  authorId = 0
  @OneToOne() author: Author | null = null
}
@Entity() export class Post {
  id = 0
  @ManyToOne({ onDelete: 'cascade' }) author!: Author
  checkedBy: number | null = null
  @ManyToOne({ foreignKey: 'checkedBy', onDelete: 'setNull' }) editor: Author | null = null
  tags: Tag[] = []
}
@Entity() export class Tag {
  id = ''
  posts: Post[] = []
  parent: Tag | null = null
  children: Tag[] = []
}
@Entity() export class Club { id = 0 }
@Entity() export class Membership { id = 0; authorId = 0; clubId = 0 }
`

let model
beforeAll(async () => {
  model = await modelOf({ 'deep/down/members.ts': MEMBERS, 'relations.ts': RELATIONS })
})

test('entities are found anywhere, exported or not, under any alias, with no view', () => {
  const own = model.entities.filter(({ isBuiltIn }) => !isBuiltIn)
  expect(own.map(({ name }) => name).sort()).toEqual(
    'Author Club Country Membership Post Profile Sample Tag Ticket'.split(' '),
  )
  expect(model.entity('Sample').class.name).toBe('Sample')
  expect(model.entity('Sample')).toMatchObject({
    menu: { title: 'Stock' },
    operations: new Set(['list']),
    access: { read: 'restricted' },
  })
})

describe('members', () => {
  test.each([
    ['text', 'string', true],
    ['email', 'string', false],
    ['token', 'guid', false],
    ['ratio', 'double', true],
    ['count', 'int', true],
    ['big', 'long', true],
    ['price', 'decimal', true],
    ['isOn', 'boolean', true],
    ['at', 'dateTime', true],
    ['day', 'date', false],
    ['time', 'time', true],
    ['bytes', 'binary', false],
    ['file', 'file', false],
    ['photo', 'image', false],
    ['tags', 'list', true],
    ['days', 'int', true],
    ['salt', 'double', true],
  ])('%s is stored as %s', (name, type, isRequired) => {
    expect(model.member(`Sample.${name}`)).toMatchObject({ type, isRequired, isStored: true })
  })

  test.each([
    ['size', 'Size', { Small: 1, Large: 5 }],
    ['sizes', 'Size', { Small: 1, Large: 5 }],
    ['colour', 'Colour', { Red: 'r', Blue: 'b' }],
    ['stage', 'Stage', { open: 'open', done: 'done', dropped: 'dropped' }],
    ['side', 'SampleSide', { right: 'right', left: 'left' }],
  ])('%s has the enum %s', (member, name, values) => {
    const members = Object.entries(values).map(([name, value]) => ({ name, value }))
    expect(model.member(`Sample.${member}`).enum).toEqual({ name, members })
    expect(model.enums.filter((it) => it.name === name)).toHaveLength(1)
  })

  test('a getter has no column, and methods and private members are no fields', () => {
    expect(model.member('Sample.label')).toMatchObject({ isGetter: true, isStored: false })
    expect(model.member('Sample.extra').isStored).toBe(false)
    for (const name of ['parts', 'reset', 'cache'])
      expect(model.member(`Sample.${name}`)).toBeUndefined()
  })

  test('inherited members come first, and a subclass refines their options', () => {
    const [first, second] = model.entity('Sample').fields
    expect(first.name).toBe('id')
    expect(second).toMatchObject({ name: 'note', isIndexed: true, allows: { read: true } })
  })

  test('rules and display decorators reach the model', () => {
    const constraintsOf = (name) => model.member(`Sample.${name}`).constraints
    expect(['text', 'email', 'count', 'tags'].map(constraintsOf)).toEqual([
      { minLength: 2, maxLength: 9, notEmpty: true, pattern: '^[a-z]+$' },
      { format: 'email' },
      { min: 1, max: 7 },
      {},
    ])
    expect(model.member('Sample.price').display).toEqual({
      name: 'Cost',
      visible: { roles: ['boss'] },
    })
  })

  test.each([
    ['Sample', { name: 'id', type: 'int', isGenerated: true }],
    ['Ticket', { name: 'id', type: 'guid', isGenerated: true }],
    ['Country', { name: 'code', type: 'string', isGenerated: false }],
  ])('the key of %s', (name, key) => {
    expect(model.entity(name).key).toMatchObject(key)
  })
})

describe('relations', () => {
  test.each([
    ['Post.author', 'Author', { name: 'authorId', type: 'int', isRequired: true }, 'cascade'],
    ['Post.editor', 'Author', { name: 'checkedBy', type: 'int', isRequired: false }, 'setNull'],
    ['Tag.parent', 'Tag', { name: 'parentId', type: 'guid', isRequired: false }, 'refuse'],
    ['Profile.author', 'Author', { name: 'authorId', isUnique: true }, 'refuse'],
  ])('%s points to %s', (path, name, foreignKey, onDelete) => {
    const { kind, target, ...reference } = model.member(path)
    expect([kind, target.name, reference.onDelete]).toEqual(['reference', name, onDelete])
    expect(reference.foreignKey).toMatchObject(foreignKey)
  })

  test.each([
    ['Author.posts', 'Post.author', false],
    ['Author.checked', 'Post.editor', false],
    ['Author.profile', 'Profile.author', true],
    ['Tag.children', 'Tag.parent', false],
  ])('%s is the other side of %s', (path, other, isSingle) => {
    expect(model.member(path).reference).toBe(model.member(other))
    expect(model.member(path).isSingle).toBe(isSingle)
  })

  test('two lists that face each other are one many-to-many', () => {
    const tables = ['Post.tags', 'Tag.posts', 'Author.clubs'].map((it) => model.member(it).table)
    expect(tables).toEqual(['posts_tags', 'posts_tags', 'memberships'])
  })
})
