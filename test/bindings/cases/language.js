import { table } from '../shop.js'

export const LANGUAGE = {
  'TypeScript syntax': table`
    count === 7 && name !== ''  ⟶  true
    7 / 2  ⟶  3.5
    -count + 2 ** 3 % 5  ⟶  -4
    count << 1 | 1  ⟶  15
    nobody?.name ?? 'nobody'  ⟶  nobody
    note || 'empty'  ⟶  empty
    \`\${name}: \${count * 2}\${note}\`  ⟶  Ada Lovelace: 14
    [count, ...numbers, ...noList, ...[9]].join('-')  ⟶  7-3-1-2-3-9
    ({ a: count, b: { c: 2 } }).b.c  ⟶  2
    ({ ...customer, age: 1 }).name  ⟶  Grace
    lines.filter(l => l.count > 1).map((l, i) => i + l.title).join()  ⟶  0Tea,1Bun
    lines.reduce((sum, l) => sum + l.count, 0)  ⟶  5
    lines.map(({ title }) => title).toSorted().join()  ⟶  Bun,Jam,Tea
    [...stock].map(([key, n]) => key + n).join()  ⟶  tea5,jam0
    [...numbers].sort((a, b) => a - b).join()  ⟶  1,2,3,3
    numbers.map(n => { const half = n / 2; return half + 1 }).at(-1)  ⟶  2.5
    name.replace(/a/gi, '_').slice(0, 5)  ⟶  _d_ L
    typeof count  ⟶  number
    'ada' in scores  ⟶  true
    'toString' in scores  ⟶  false
    Object.keys(scores).join()  ⟶  ada
    scores.ada + scores['ada']  ⟶  6
    tags.has('new') && stock.get('tea') === 5  ⟶  true
    new Set(numbers).size  ⟶  3
    Math.max(...numbers) + parseInt('12px')  ⟶  15
    (present as number) + present!  ⟶  8
    ratio.toFixed(2)  ⟶  1234.50
    String(status) + String(note)  ⟶  Open
    JSON.stringify(numbers)  ⟶  [3,1,2,3]
    placedAt.toISOString()  ⟶  2023-12-31T23:30:15.250Z
    pair[0] + pair[1]  ⟶  a1
    name[0]  ⟶  A
    initials  ⟶  AL
  `,
  'name casing': table`
    Name  ⟶  Ada Lovelace
    Customer.Name  ⟶  Grace
    Lines[1].Title  ⟶  Jam
    Name.Substring(0, 3)  ⟶  Ada
    Status == Status.Open  ⟶  true
    Day.AddDays(1).Month  ⟶  3
  `,
  'null propagation': table`
    nobody.name  ⟶
    nobody.name.length  ⟶
    nobody.Name.ToUpper().Length  ⟶
    noList[0]  ⟶
    noList.Count  ⟶
    noList.Where(n => n > 1).Count()  ⟶
    missing + 1  ⟶
    present + 1  ⟶  5
    -missing  ⟶
    missing > 0 || missing <= 0  ⟶  false
    'a' + note + missing + nickname  ⟶  a
    lines[9].title  ⟶
    lines[9].count * 2 + 1  ⟶
    -lines[9].price  ⟶
    price * numbers[9]  ⟶
    bigs[9] + 1  ⟶
    none.First() + 1  ⟶
    stock['milk'] + 1  ⟶
    noPrice * 2  ⟶
    noDate.Year  ⟶
    missing == null ? $"-{missing:n2}" + missing.ToString() : ''  ⟶  -
    words[missing] + stock[note] + stock.ContainsKey(nobody.name) + scores.ContainsKey(note)  ⟶  falsefalse
    Math.Max(nobody.Age, 1) ?? Math.Round(noPrice, 2) ?? Math.Abs(bigs[9])  ⟶
    Math.Max(present, 1) + Math.Min(price, present)  ⟶  8
    !nobody.isActive  ⟶  true
  `,
  'blocks, lambdas and interpolation': table`
    var twice = count * 2; twice + 1  ⟶  15
    var a = 1; var b = (var c = a + 1; c * 2); a + b  ⟶  5
    var n = 1; n += count; n  ⟶  8
    numbers.map((int n) => n * 2).join()  ⟶  6,2,4,6
    numbers.map((n: number) => n + count).join()  ⟶  10,8,9,10
    lines.Where((Line l) => l.Count == 1).Count  ⟶  1
    var add = ((int a, int b) => a + b); add(count, 1)  ⟶  8
    $"{Name} has {ratio:n2}"  ⟶  Ada Lovelace has 1,234.50
    $'{{{count:d3}}}'  ⟶  {007}
    $"{(isOpen ? "open" : "shut")}{note}"  ⟶  open
    $"{placedAt:yyyy-MM-dd HH:mm} {day:d} {time:HH:mm} {price:c}{noDate:d}"  ⟶  2024-01-01 00:30 2/29/2024 14:05 $19.99
    isOpen & false | true ^ false  ⟶  true
  `,
  equality: table`
    count == 7  ⟶  true
    note == null && note == undefined && nickname == null  ⟶  true
    note == nickname  ⟶  true
    note === nickname  ⟶  false
    note != ''  ⟶  true
    missing == 0  ⟶  false
    nobody.name == null  ⟶  true
    customer == customer && lines[0] != lines[1]  ⟶  true
    placedAt == samePlacedAt && placedAt === samePlacedAt  ⟶  true
    placedAt != noDate && placedAt > dates[0]  ⟶  true
    day == new DateOnly(2024, 2, 29) && day < lines[0].due  ⟶  true
    time >= new TimeOnly(14, 5)  ⟶  true
    prices[0] == prices[2] && prices[0] > prices[1]  ⟶  true
    prices.includes(10.1m) && dates.indexOf(new Date(0)) == 1  ⟶  true
  `,
  'Decimal and bigint': table`
    0.1m + 0.2m  ⟶  0.3
    price * count  ⟶  139.93
    1 - price  ⟶  -18.99
    price / 4 % 2  ⟶  0.9975
    -price  ⟶  -19.99
    price > 5 && 20 >= price && price == 19.99  ⟶  true
    19.99 != price || noPrice == 0 || 7m !== count  ⟶  false
    (noPrice ?? 0) + 1  ⟶  1
    (isOpen ? 0 : price) + 0.1 + 0.2  ⟶  0.3
    price * big  ⟶  180053913102272450.07
    'Total: ' + price  ⟶  Total: 19.99
    big + 2n  ⟶  9007199254740995
    big + 2  ⟶  9007199254740995
    big * -1  ⟶  -9007199254740993
    big == 0 || big > count  ⟶  true
  `,
  'enums and static members': table`
    status  ⟶  Open
    size  ⟶  l
    status == 'Open' && 'Paid' != status  ⟶  true
    size == 'Large' && size == 'l' && size == Size.Large  ⟶  true
    status < Status.Paid  ⟶  true
    (flags & Flags.Read) != 0  ⟶  true
    flags | Flags.Write  ⟶  3
    'is ' + status  ⟶  is Open
    isOpen ? Status.Paid : Status.Draft  ⟶  Paid
    Status[status]  ⟶  Open
    labels[status] + labels['Open']  ⟶  In progressIn progress
    Texts.greeting + ' ' + Texts.Greeting  ⟶  Hello Hello
    Texts.limits.includes(count - 2)  ⟶  true
    VAT.ToString('n1') + ' ' + VAT.toFixed(2)  ⟶  21.0 21.00
    SIZES.includes(count) + ',' + SIZES.Where(n => n < count).Count + SIZES.Count + SIZES[0]  ⟶  true,125
    VAT + count  ⟶  28
    _page.Resource(Texts.shout('hi')) + count  ⟶  HI!7
  `,
}
