const feature = (path: string, title: string, summary: string) => ({ path, title, summary })

export const FEATURES = [
  feature('bindings', 'Bindings', 'Text, attributes, classes and styles follow the state.'),
  feature('commands', 'Commands', 'A button calls a method on the server. Only changes travel.'),
  feature('lists', 'Lists', 'Rows come from the server, and keep their inputs as they move.'),
  feature('static-commands', 'Static commands', 'Run in the browser, or send only the arguments.'),
  feature('validation', 'Validation', 'One set of rules, checked on both sides.'),
  feature('editors', 'Editors', 'One tag makes a form, with an editor for every type.'),
  feature('generated', 'Generated screens', 'Filters, a grid and a form in steps, from one class.'),
  feature('types', 'Types', 'Dates, exact decimals, big integers and maps, by culture.'),
  feature('protection', 'Protected state', 'Signed, encrypted, one-way and private members.'),
  feature('services', 'Services', 'Constructor injection, with three lifetimes.'),
  feature('tracing', 'Tracing', 'Every stage of every request, with its time.'),
]
