import { isAbsolute } from 'node:path'
import type { TypeSyntax } from '../../compiler/1-parse/expression-tree.js'
import type { Directive } from '../../compiler/1-parse/markup-tree.js'
import { nodesIn } from '../../compiler/2-resolve/syntax-trees.js'
import { findModule } from '../../compiler/2-resolve/view-modules.js'
import { textOf, type SourceFile, type Span } from '../../compiler/source-file.js'
import { declaredReferent, nameSpanOf, savedFile } from './declared.js'
import type { Examined } from './examiner.js'
import { declaredAt, exportReferent, plain, startOf, type Mention } from './referent.js'

export const fileReferent = (file: SourceFile) =>
  declaredAt(plain('file', file.path), startOf(file))

export const mentionsInDirectives = (view: Examined): Mention[] =>
  view.markup.directives.flatMap((directive) => mentionsIn(directive, view))

/** In directives and in bindings alike. */
export function mentionsOfTypes({ markup, file, top, round }: Examined): Mention[] {
  return nodesIn<TypeSyntax & { kind: 'named' }>(markup, ['named']).flatMap((type) => {
    const name = type.name.split('.').at(-1)!
    const end = type.span.start + type.name.length
    const span = { start: end - name.length, end }
    const symbol = textOf(file, span) === name && top.unit.heading.names.resolve(type, () => {})
    return symbol ? { span, referent: exportReferent(symbol, round.app) } : []
  })
}

function mentionsIn(directive: Directive, { file, top, round }: Examined): Mention[] {
  const { app, view } = round
  const { heading } = top.unit
  const mentions: Mention[] = []
  const add = (span: Span, referent: Mention['referent'] | undefined) =>
    referent && mentions.push({ span, referent })

  if (directive.kind === 'service' || directive.kind === 'property') {
    const referent = declaredReferent(directive.kind, directive.name, heading, view.file)
    add(nameSpanOf(directive, file.text), referent)
  }
  if ('type' in directive && directive.type.kind === 'module') {
    const symbol = heading.names.resolve(directive.type, () => {})
    add(directive.type.span, symbol && exportReferent(symbol, app))
  }
  if (directive.kind === 'masterPage') {
    const master = top.resolution.files.master(directive.value, file.path)
    add(directive.valueSpan, master && fileReferent(master.file))
  }
  if (directive.kind === 'js') {
    const module = findModule({ ...directive, kind: 'js' }, file, top.resolution)
    const isLocal = module && isAbsolute(module.specifier)
    add(
      directive.valueSpan,
      isLocal ? fileReferent(savedFile(app.pathOf(module.specifier), app)) : undefined,
    )
  }
  return mentions
}
