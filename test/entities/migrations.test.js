import { expect, test } from 'vitest'
import { describeSchema } from './support/models.js'

const product = (fields, more = {}) => ({ Product: { fields, ...more } })
const filled = (fields, ...rows) =>
  product(fields, { seed: rows.map((row, index) => ({ id: index + 1, ...row })) })

const blog = ({ post = 'Post', tag = 'Tag', tags = 'tags', id = 'int', was = {} } = {}) => ({
  [post]: {
    renamedFrom: was.post,
    fields: { id: { type: id, key: true }, title: { unique: true } },
    relations: { [tags]: { kind: 'manyToMany', entity: tag, renamedFrom: was.tags } },
    seed: [
      { id: 1, title: 'a' },
      { id: 2, title: 'b' },
    ],
  },
  [tag]: { renamedFrom: was.tag, seed: [{ id: 5 }] },
  Comment: {
    fields: { postId: { type: id, references: post, required: true } },
    seed: [{ id: 9, postId: 1 }],
  },
})

describeSchema('a migration', (database) => {
  const { start, approve, rows, query } = database
  const refusal = (...model) =>
    start(...model).then(
      () => 'none',
      ({ message }) => message,
    )

  test('adds entities, fields and relations by itself, with defaults for the rows there', async () => {
    await start(filled({ name: {} }, { name: 'a' }, { name: 'b' }))
    await start({
      ...product(
        {
          name: { indexed: true, unique: true },
          stock: { type: 'int', required: true, default: 4 },
          note: { default: `it's ?` },
          makerId: { type: 'int', references: 'Maker' },
        },
        { softDelete: true, relations: { sellers: { kind: 'manyToMany', entity: 'Maker' } } },
      ),
      Maker: {},
    })

    expect(await rows('name, stock, note, maker_id', 'products where not is_deleted')).toEqual([
      ['a', 4, `it's ?`, null],
      ['b', 4, `it's ?`, null],
    ])
    expect(await rows('*', 'products_sellers')).toEqual([])
    await expect(query('update products set stock = null')).rejects.toThrow(/null/i)
    await expect(query('update products set maker_id = 1')).rejects.toThrow(/foreign key/i)
    await expect(query(`update products set name = 'a'`)).rejects.toThrow(/unique|duplicate/i)
  })

  test('that would lose data says what, and waits for a yes', async () => {
    await start({
      ...filled({ name: {}, note: {} }, { name: 'a', note: 'n' }, {}),
      Old: { seed: [{}] },
    })
    const next = product({ name: {}, extra: {} })

    const message = await refusal(next)
    expect(message).toContain('Remove Product.note: 1 value would be lost.')
    expect(message).toContain('Remove Old: 1 row would be lost.')
    expect(await database.columns('products')).toEqual(['id', 'name', 'note', 'version'])

    await approve(next)
    expect(await database.columns('products')).toEqual(['extra', 'id', 'name', 'version'])
    expect(await database.columns('olds')).toEqual([])
    expect(await rows('id, name', 'products')).toEqual([
      [1, 'a'],
      [2, null],
    ])
  })

  test('keeps the rows, links, keys and applied seeds of what is renamed', async () => {
    await start(blog())
    await query('insert into posts_tags values (1, 5)')
    await query('delete from posts where id = 2')
    const was = { post: 'Post', tag: 'Tag', tags: 'tags' }
    const renamed = blog({ post: 'Story', tag: 'Label', tags: 'marks', was })
    await start(renamed)
    await start(renamed)

    expect(await rows('id, title', 'stories')).toEqual([[1, 'a']])
    expect(await rows('story_id, label_id', 'stories_marks')).toEqual([[1, 5]])
    await expect(query('update comments set post_id = 2')).rejects.toThrow(/foreign key/i)
    await expect(query('delete from labels')).rejects.toThrow(/foreign key/i)
    await start(blog({ was: { post: 'Story', tag: 'Label', tags: 'marks' } }))
    expect(await rows('post_id, tag_id', 'posts_tags')).toEqual([[1, 5]])
  })

  test('renames the foreign keys that are named after an entity or a relation', async () => {
    const model = (post, writer, was = {}) => ({
      [post]: { renamedFrom: was.post, seed: [{ id: 1 }] },
      Person: { seed: [{ id: 2 }] },
      Comment: {
        parent: post,
        relations: { [writer]: { kind: 'manyToOne', entity: 'Person', renamedFrom: was.writer } },
      },
    })
    await start(model('Post', 'writer'))
    await query('insert into comments (id, post_id, writer_id, version) values (3, 1, 2, 1)')
    await start(model('Story', 'author', { post: 'Post', writer: 'writer' }))
    expect(await rows('story_id, author_id', 'comments')).toEqual([[1, 2]])
  })

  test('needs a yes before the same keys mean the rows of another entity', async () => {
    const model = (references) => ({
      Maker: { seed: [{ id: 1 }] },
      Seller: { seed: [{ id: 1 }] },
      ...filled({ source: { type: 'int', references } }, { source: 1 }),
    })
    await start(model('Maker'))
    expect(await refusal(model('Seller'))).toContain('1 value would stop meaning a row of makers')
    await approve(model('Seller'))
    await expect(query('delete from sellers')).rejects.toThrow(/foreign key/i)
  })

  test('swaps names once, and can give a freed name to something new', async () => {
    await start(filled({ a: { unique: true }, b: {}, c: {} }, { a: 'A', b: 'B', c: 'C' }))
    const next = product({
      a: { renamedFrom: 'b', unique: true },
      b: { renamedFrom: 'a' },
      d: { renamedFrom: 'c' },
      c: {},
    })
    await start(next)
    await start(next)
    expect(await rows('a, b, c, d', 'products')).toEqual([['B', 'A', null, 'C']])
  })

  test('names the rows that stop a field from being required, unique or a foreign key', async () => {
    const before = { name: {}, code: {}, text: {}, maker: { type: 'int' } }
    const makers = { Maker: { seed: [{ id: 1 }] } }
    const long = 'x'.repeat(451)
    await start({
      ...makers,
      ...filled(
        before,
        { code: 'x', maker: 1 },
        { name: 'b', code: 'X', maker: 7 },
        { name: 'c', code: 'x', text: long },
      ),
    })
    const fields = {
      name: { required: true },
      code: { unique: true },
      text: { indexed: true },
      maker: { type: 'int', references: 'Maker' },
    }
    const message = await approve({
      ...makers,
      ...product({ ...fields, size: { required: true } }),
    }).catch(String)

    expect(message).toContain('Product.name is to be required, and is null in 1 row (key 1).')
    expect(message).toContain('Product.code is to be unique, and repeats in 2 rows (keys 1, 3).')
    expect(message).toContain('at most 450 characters, and is longer in 1 row (key 3).')
    expect(message).toContain('Product.maker would point to no row of makers in 1 row (key 2).')
    expect(message).toContain('Product.size is required, and has no value for the 3 rows')

    await query(`update products set name = 'a', code = null, text = 't', maker = 1`)
    await start({ ...makers, ...product(fields) })
    await expect(query('update products set name = null')).rejects.toThrow(/null/i)
    await start({ ...makers, ...product(before) })
    await query(`update products set name = null, code = 'x', maker = 7, text = '${long}'`)
    expect(await rows('id', `products where text = '${long}'`)).toEqual([[1], [2], [3]])
  })

  test('fills nulls with the default only after a yes', async () => {
    await start(filled({ name: { indexed: true } }, { name: 'a' }, {}))
    const next = product({ name: { indexed: true, required: true, default: 'none' } })
    expect(await refusal(next)).toContain(
      'Set Product.name to "none" where it is null: 1 row (key 2)',
    )
    await approve(next)
    expect(await rows('name', 'products')).toEqual([['a'], ['none']])
  })

  test('converts values to a new type, and names those that do not fit', async () => {
    await start(
      filled(
        { size: { indexed: true }, price: { type: 'decimal' }, at: { type: 'dateTime' }, tag: {} },
        { size: '12', price: '0.10', at: '2024-02-29T23:30:00Z', tag: 'x' },
        { size: 'large', price: '12345678901234567890.5' },
      ),
    )
    const next = product({
      size: { type: 'int', indexed: true },
      price: {},
      at: { type: 'date' },
      tag: { type: 'list', itemType: 'string' },
    })
    const message = await refusal(next)
    expect(message).toContain(
      'Change Product.size from string to int: 2 values would be converted.',
    )
    expect(message).toContain('where it no longer fits: values would be lost in 1 row (key 2).')

    await approve(next)
    expect(await rows('id, size, price, tag', 'products')).toEqual([
      [1, 12, '0.1', '["x"]'],
      [2, null, '12345678901234567890.5', null],
    ])
    expect(await rows('id', `products where "at" = '2024-02-29'`)).toEqual([[1]])
    expect(await database.columns('products')).toEqual([
      'at',
      'id',
      'price',
      'size',
      'tag',
      'version',
    ])
  })

  test('asks for a yes of its own before it rounds numbers to doubles', async () => {
    await start(
      filled(
        { size: { type: 'long' }, price: { type: 'decimal' } },
        { size: '9007199254740992', price: '0.1234567890123456789' },
        { size: '9007199254740993', price: '0.1' },
      ),
    )
    const next = product({ size: { type: 'double' }, price: { type: 'double' } })
    const message = await refusal(next)
    expect(message.match(/Round .*/g)).toEqual([
      'Round Product.size to the digits that a double keeps: digits would be lost in 1 row (key 2).',
      'Round Product.price to the digits that a double keeps: digits would be lost in 1 row (key 1).',
    ])
    await approve(next)
    expect((await rows('id, size', 'products')).map(([, size]) => Number(size))).toEqual([
      2 ** 53,
      2 ** 53,
    ])
  })

  test('converts more rows than it reads at once', async () => {
    await start(product({ size: { type: 'int' } }))
    const values = Array.from(
      { length: 2001 },
      (_, index) => `(${index + 1}, ${(index + 1) % 3}, 1)`,
    )
    await query(`insert into products (id, size, version) values ${values.join()}`)
    await approve(product({ size: { type: 'double' } }))
    expect(await rows('id', 'products where size = id % 3')).toHaveLength(2001)
  })

  test('keeps the meaning of enum members by their names', async () => {
    const fields = {
      state: { type: 'enum', enum: 'State' },
      past: { type: 'list', itemType: 'enum', enum: 'State' },
    }
    const seeds = [{ state: 'New', past: ['Sold', 'Lost'] }, { state: 'Sold' }, { state: 'Lost' }]
    await start(filled(fields, ...seeds), { State: { New: 0, Sold: 1, Lost: 2, Unused: 3 } })
    await start(product(fields), { State: { New: 0, Sold: 1, Lost: 2, Added: 4 } })

    const next = [product(fields), { State: { Sold: 0, New: 1, Added: 2 } }]
    const message = await refusal(...next)
    expect(message).toContain('Store the member New of Product.state as 1 instead of 0: 1 row')
    expect(message).toContain('Remove the member Lost from Product.past: 1 row would lose it.')
    await approve(...next)
    expect(await rows('id, state, past', 'products')).toEqual([
      [1, 1, '["Sold"]'],
      [2, 0, null],
      [3, null, null],
    ])

    const renamed = [product(fields), { State: { Paid: 0, New: 1 } }]
    expect(await refusal(...renamed)).toContain('with Paid: 1 row would read as Paid.')
    await approve(...renamed)
    await approve(product(fields), { State: { Paid: 'p', New: 'n' } })
    expect(await rows('state, past', 'products where id < 3')).toEqual([
      ['n', '["Paid"]'],
      ['p', null],
    ])
  })

  test('widens a key along with all that points to it', async () => {
    await start(blog())
    await query('insert into posts_tags values (1, 5)')
    await start(blog({ id: 'long' }))
    await query(`insert into posts (id, version) values (5000000000, 1)`)
    await query('insert into posts_tags values (5000000000, 5)')
    await query('update comments set post_id = 5000000000')

    expect((await rows('post_id', 'posts_tags')).flat().map(Number)).toEqual([1, 5000000000])
    await expect(query('update comments set post_id = 3')).rejects.toThrow(/foreign key/i)
  })

  test('changes the kind of a key only in an empty table', async () => {
    const model = (type) => ({
      ...product({ id: { type, key: true } }),
      Line: { fields: { productId: { type, references: 'Product' } }, seed: [{ id: 1 }] },
    })
    await start(model('int'))
    await query('insert into products (version) values (1)')
    await expect(approve(model('string'))).rejects.toThrow('cannot change while it has 1 row.')

    await query('delete from products')
    await approve(model('string'))
    await query(`insert into products (id, version) values ('a', 1)`)
    await query(`update "lines" set product_id = 'a'`)
    await expect(query('delete from products')).rejects.toThrow(/foreign key/i)
  })

  test('deletes the content of files with their field or entity, and no other', async () => {
    const [a, b, c] = [1, 2, 3].map((digit) => `00000000-0000-7000-8000-00000000000${digit}`)
    const file = { type: 'file' }
    await start({ ...product({ manual: file, photo: file }), Old: { fields: { scan: file } } })
    const held = (id) => `'{"id":"${id}"}'`
    await query(`insert into products (manual, photo, version) values (${held(a)}, ${held(b)}, 1)`)
    await query(`insert into olds (scan, version) values (${held(c)}, 1)`)
    for (const id of [a, b, c]) await query(`insert into dotwire_files values ('${id}', 0, 'x')`)

    await approve(product({ photo: { type: 'image' } }))
    expect(await rows('id', 'dotwire_files')).toEqual([[b]])
  })

  test('removes entities that point to each other, and seeds one that comes back', async () => {
    const circle = {
      Hen: { fields: { eggId: { type: 'int', references: 'Egg' } }, seed: [{ id: 1, eggId: 1 }] },
      Egg: { fields: { henId: { type: 'int', references: 'Hen' } }, seed: [{ id: 1, henId: 1 }] },
    }
    await start(circle)
    await approve(product({}))
    expect(await database.columns('hens')).toEqual([])
    await start({ ...product({}), ...circle })
    expect(await rows('egg_id', 'hens')).toEqual([[1]])
  })
})
