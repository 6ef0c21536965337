import { table } from '../shop.js'

export const DOTNET = {
  string: table`
    Name.Length  ⟶  12
    Name.Contains("Love") + "," + Name.Contains("love")  ⟶  true,false
    Name.Contains("love", StringComparison.OrdinalIgnoreCase)  ⟶  true
    Name.Contains(note)  ⟶  true
    "TITLE".StartsWith("ti", StringComparison.CurrentCultureIgnoreCase)  ⟶  true
    Name.StartsWith("ada") || Name.EndsWith("ACE", StringComparison.Ordinal)  ⟶  false
    Name.EndsWith("ACE", StringComparison.InvariantCultureIgnoreCase)  ⟶  true
    Name.IndexOf("a") + "," + Name.IndexOf("a", 3) + "," + Name.IndexOf("z")  ⟶  2,9,-1
    Name.IndexOf("a", StringComparison.OrdinalIgnoreCase)  ⟶  0
    "ßßx".IndexOf("X", 1, StringComparison.OrdinalIgnoreCase)  ⟶  2
    Name.LastIndexOf("a") + "," + Name.LastIndexOf("a", 8) + "," + Name.LastIndexOf("ac", 9)  ⟶  9,2,-1
    Name.LastIndexOf("L", StringComparison.OrdinalIgnoreCase)  ⟶  8
    "title".ToUpper() + "i".ToUpperInvariant() + "I".ToLower() + "I".ToLowerInvariant()  ⟶  TITLEIii
    Name.Replace("a", "$&")  ⟶  Ad$& Lovel$&ce
    Name.replace("a", "_")  ⟶  Ad_ Lovelace
    "a,,b".Split(',').Length  ⟶  3
    "a--b----c".Split("--", StringSplitOptions.RemoveEmptyEntries).join()  ⟶  a,b,c
    "a,,b".Split(',', StringSplitOptions.None).Length  ⟶  3
    "a,b;c".Split(',', ';').join('|') + Name.Split()[1]  ⟶  a|b|cLovelace
    "[" + " a ".Trim() + "|" + " a ".TrimStart() + "|" + " a ".TrimEnd() + "]"  ⟶  [a|a | a]
    "--a--".Trim('-') + "--b--".TrimStart('-') + "--c--".TrimEnd('-')  ⟶  ab----c
    "7".PadLeft(3, '0') + "7".PadRight(3, '.') + "7".PadLeft(2)  ⟶  0077.. 7
    string.IsNullOrEmpty(note) + "," + string.IsNullOrEmpty(blank) + "," + String.IsNullOrEmpty("")  ⟶  true,false,true
    string.IsNullOrWhiteSpace(blank) + "," + string.IsNullOrWhiteSpace(Name)  ⟶  true,false
    System.String.IsNullOrEmpty(string.Empty)  ⟶  true
    string.Join(", ", numbers)  ⟶  3, 1, 2, 3
    string.Join("/", statuses) + string.Join("/", tags) + string.Join("/", noList)  ⟶  Paid/Draftnew/sale
    string.Join("|", Name, note, price, day)  ⟶  Ada Lovelace||19.99|2/29/2024
    string.Join(" ", lines.Select(l => l.Price))  ⟶  10.1 9.2 0.7
    string.Format("{1:n1} {0} {{{2:yyyy}}}{3}", Name, ratio, placedAt, note)  ⟶  1,234.5 Ada Lovelace {2024}
    string.Format("{0,3}|{0,-3}|", count)  ⟶  ··7|7··|
    string.Format(Texts.greeting + " {0:d2}", count)  ⟶  Hello 07
    WebUtility.UrlEncode("a b&é")  ⟶  a%20b%26%C3%A9
    WebUtility.UrlDecode("a+b%26%C3%A9&=%")  ⟶  a b&é&=%
  `,
  ToString: table`
    count.ToString() + isOpen.ToString() + Name.ToString() + big.ToString()  ⟶  7trueAda Lovelace9007199254740993
    missing.ToString().Length  ⟶  0
    status.ToString() + status.ToEnumString() + size.ToEnumString()  ⟶  OpenOpenl
    ratio.ToString("n2") + " " + price.ToString("0.0") + " " + big.ToString("n0")  ⟶  1,234.50 20.0 9,007,199,254,740,993
    placedAt.ToString("d MMM yyyy H:mm") + noDate.ToString("d")  ⟶  1 Jan 2024 0:30
    day.ToString("dddd") + time.ToString("HH:mm")  ⟶  Thursday14:05
    ratio.ToString(isOpen ? "n0" : "n2")  ⟶  1,235
    Convert.ToString(count) + Convert.ToString(note)  ⟶  7
    Enums.GetNames<Status>().join() + Enums.GetNames<Size>()[0]  ⟶  Draft,Open,PaidSmall
  `,
  'lists and LINQ': table`
    numbers.Count + numbers.Length + numbers.Count() + tags.Count + pair.Length  ⟶  16
    numbers.Count(n => n == 3)  ⟶  2
    numbers.Contains(2) + "," + numbers.Contains(missing) + "," + tags.Contains("new")  ⟶  true,false,true
    prices.Contains(9.20m) && prices.Contains(0.3) && dates.Contains(new Date(0))  ⟶  true
    bigs.Contains(1) && statuses.Contains("Paid") && lines.Contains(lines[1])  ⟶  true
    numbers.All(n => n > 0) + "," + numbers.All(n => n > 1)  ⟶  true,false
    numbers.Any() + "," + none.Any() + "," + numbers.Any(n => n > 3)  ⟶  true,false,false
    numbers.Concat(none).Concat(noList).Concat([9]).join()  ⟶  3,1,2,3,9
    numbers.Distinct().join()  ⟶  3,1,2
    prices.Distinct().Count + "," + dates.Distinct().Count + "," + bigs.Distinct().Count  ⟶  3,2,3
    numbers.ElementAt(1) + "," + numbers.ElementAtOrDefault(9) + words.ElementAtOrDefault(-1)  ⟶  1,0
    lines.First().Title + lines.First(l => l.Count == 1).Title + none.First()  ⟶  TeaJam
    lines.FirstOrDefault(l => l.Count == 2).Title + lines.LastOrDefault(l => l.Count == 2).Title  ⟶  TeaBun
    lines.FirstOrDefault(l => l.Count > 5) == null  ⟶  true
    none.FirstOrDefault() + "," + none.LastOrDefault() + "," + words.LastOrDefault()  ⟶  0,0,Apple
    numbers.Min() + "," + numbers.Max() + "," + numbers.Sum()  ⟶  1,3,9
    none.Min() + "," + none.Max() + "," + none.Sum()  ⟶  ,,0
    prices.Min() + "," + prices.Max() + "," + prices.Sum()  ⟶  0.3,10.1,29.7
    bigs.Min() + "," + bigs.Max() + "," + bigs.Sum()  ⟶  1,9007199254740993,18014398509481986
    lines.Sum(l => l.Price * l.Count)  ⟶  30.8
    lines.Where(l => l.Count > 5).Sum(l => l.Price) + 1  ⟶  1
    lines.Sum(l => l.Discount) + "," + lines.Min(l => l.Discount)  ⟶  5,5
    lines.Max(l => l.Due)  ⟶  3/1/2024
    dates.Min().Day  ⟶  1
    words.OrderBy(w => w).join()  ⟶  Apple,apple,école,pear,Zebra
    [10, NaN, 9, 100].OrderBy(n => n).join()  ⟶  NaN,9,10,100
    lines.OrderBy(l => l.Price).Select(l => l.Title).join()  ⟶  Bun,Jam,Tea
    lines.OrderBy(l => l.Due).Select(l => l.Title).join()  ⟶  Jam,Bun,Tea
    lines.OrderBy(l => l.Discount).Select(l => l.Title).join()  ⟶  Tea,Bun,Jam
    lines.OrderByDescending(l => l.Count).Select(l => l.Title).join()  ⟶  Tea,Bun,Jam
    bigs.OrderBy(n => n).join()  ⟶  1,9007199254740992,9007199254740993
    numbers.Select((n, i) => n * i).Where(n => n > 0).join()  ⟶  1,4,9
    numbers.Skip(1).Take(2).join() + "|" + numbers.Skip(-1).Count + "|" + numbers.Take(-1).Count  ⟶  1,2|4|0
    numbers.ToArray().ToList().AsEnumerable().AsReadOnly().ToImmutableArray().ToImmutableList().join()  ⟶  3,1,2,3
    numbers.ToList().reverse().join() + "|" + numbers.join()  ⟶  3,2,1,3|3,1,2,3
    prices.ToHashSet().Count + "," + tags.Where(t => t != "new").First()  ⟶  3,sale
    Enumerable.Empty<int>().Concat(numbers).Sum() + Array.Empty<string>().Length  ⟶  9
  `,
  dictionaries: table`
    stock["tea"] + stock.Count  ⟶  7
    stock.ContainsKey("jam") + "," + stock.ContainsKey("milk") + "," + labels.ContainsKey("Open")  ⟶  true,false,true
    stock.GetValueOrDefault("milk") + "," + stock.GetValueOrDefault("jam", 9) + "," + stock.GetValueOrDefault("milk", 9)  ⟶  0,0,9
    labels.GetValueOrDefault(Status.Paid) == null  ⟶  true
    stock.Where(p => p.Value > 0).Select(p => p.Key).join()  ⟶  tea
    scores.Count + "," + scores.ContainsKey("ada") + "," + scores.ContainsKey("toString")  ⟶  1,true,false
    scores.GetValueOrDefault("ada") + scores.GetValueOrDefault("constructor", 1)  ⟶  4
  `,
  Math: table`
    [Math.Abs(-2), Math.Ceiling(1.2), Math.Floor(-1.2), Math.Truncate(-1.7), Math.Sign(-3)].join()  ⟶  2,2,-2,-1,-1
    [Math.Max(1, 2), Math.Min(1, 2), Math.Pow(2, 5), Math.Sqrt(9), Math.Log10(1000)].join()  ⟶  2,1,32,3,3
    [Math.Round(2.5), Math.Round(-2.5), Math.Round(1.256, 2) + 1].join()  ⟶  3,-2,2.26
    [Math.Sin(1), Math.Cos(1), Math.Tan(1), Math.Exp(1)].map(n => n.toFixed(3)).join()  ⟶  0.841,0.540,1.557,2.718
    [Math.Sinh(1), Math.Cosh(1), Math.Tanh(1), Math.Log(2), Math.Log(8, 2)].map(n => n.toFixed(3)).join()  ⟶  1.175,1.543,0.762,0.693,3.000
    [Math.Asin(0.5), Math.Acos(0.5), Math.Atan(2), Math.Atan2(1, -1), Math.PI].map(n => n.toFixed(3)).join()  ⟶  0.524,1.047,1.107,2.356,3.142
    string.Join(",", Math.Abs(-price), Math.Ceiling(price), Math.Floor(price), Math.Truncate(-price), Math.Sign(price))  ⟶  19.99,20,19,-19,1
    string.Join(",", Math.Round(1.005m, 2), Math.Round(price), Math.Max(price, 5), Math.Min(0, price))  ⟶  1.01,20,19.99,0
    string.Join(",", Math.Pow(1.1m, 2), Math.Sqrt(1.21m))  ⟶  1.21,1.1
    string.Join(",", Math.Abs(-big), Math.Max(big, 1), Math.Sign(-big))  ⟶  9007199254740993,9007199254740993,-1
    [double.IsNaN(0 / 0), double.IsFinite(1 / 0), float.IsInfinity(-1 / 0), double.IsInteger(ratio)].join()  ⟶  true,false,true,false
    [double.IsPositiveInfinity(-1 / 0), double.IsNegativeInfinity(-1 / 0), double.IsNaN(count)].join()  ⟶  false,true,false
  `,
  dates: table`
    [placedAt.Year, placedAt.Month, placedAt.Day, placedAt.Hour, placedAt.Minute, placedAt.Second, placedAt.Millisecond].join()  ⟶  2024,1,1,0,30,15,250
    placedAt.ToBrowserLocalTime().Hour  ⟶  0
    [day.Year, day.Month, day.Day, time.Hour, time.Minute, time.Second, time.Millisecond].join()  ⟶  2024,2,29,14,5,9,7
    $"{DateOnly.FromDateTime(placedAt):d} {TimeOnly.FromDateTime(placedAt):HH:mm}{DateOnly.FromDateTime(noDate)}"  ⟶  1/1/2024 00:30
    DateTime.Now > placedAt && DateTime.UtcNow >= DateTime.Today  ⟶  true
    DateTime.Today.ToString("HH:mm:ss.fff")  ⟶  00:00:00.000
  `,
  'Convert, Nullable and Task': table`
    [Convert.ToDouble("1.5"), Convert.ToSingle(isOpen), Convert.ToDouble(price), Convert.ToDouble(note)].join()  ⟶  1.5,1,19.99,0
    [Convert.ToInt32(1.6), Convert.ToInt16("12"), Convert.ToByte(true), Convert.ToSByte(-1.6), Convert.ToInt32(price)].join()  ⟶  2,12,1,-2,20
    [Convert.ToUInt16(1.4), Convert.ToUInt32(status), Convert.ToUInt64(2.5), Convert.ToInt64(big)].join()  ⟶  1,1,3,9007199254740993
    Convert.ToDecimal("0.1") + Convert.ToDecimal(0.2) + Convert.ToDecimal(big)  ⟶  9007199254740993.3
    Convert.ToDecimal("x") + "," + Convert.ToInt32("x")  ⟶  NaN,NaN
    Convert.ToBoolean(count) + "," + Convert.ToBoolean(0m)  ⟶  true,false
    present.HasValue + "," + missing.HasValue + "," + noDate.HasValue  ⟶  true,false,false
    present.HasValue ? present.Value + 1 : 0  ⟶  5
    missing.Value + 1  ⟶
    Task.FromResult(count).Result  ⟶  7
  `,
}
