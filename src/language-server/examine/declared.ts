/** What directives and resource files declare. */
import { readFileSync } from 'node:fs'
import { decodeText } from '../../common/decode-text.js'
import type { Directive } from '../../compiler/1-parse/markup-tree.js'
import { findName } from '../../common/strings.js'
import type { Heading } from '../../compiler/2-resolve/directives.js'
import type { Sources } from '../../compiler/2-resolve/sources.js'
import type { Round } from '../../compiler/3-check/lower/lowering.js'
import type { App } from '../../compiler/app/app.js'
import { NO_SPAN, textOf, type SourceFile, type Span } from '../../compiler/source-file.js'
import type { ResourceFile } from '../../compiler/texts/resource-files.js'
import { declaredAt, memberReferent, plain, type Referent } from './referent.js'

type Naming = Directive & { kind: 'service' | 'property' }

/** A service's name follows the directive's, and a property's follows its type. */
export function nameSpanOf(directive: Naming, text: string): Span {
  const { kind, name, span, type } = directive
  const start = text.indexOf(
    name,
    kind === 'service' ? span.start + '@service'.length : type.span.end,
  )
  return { start, end: start + name.length }
}

export function declaredReferent(
  kind: Naming['kind'],
  name: string,
  heading: Heading,
  sources: Sources,
): Referent | undefined {
  const directive = heading.all(kind).find((it) => it.name === name)
  if (!directive) return undefined
  return declaredAt(
    plain(kind === 'service' ? kind : 'declaredProperty', name, textOf(sources, directive.span)),
    sources.origin(nameSpanOf(directive, sources.text)),
  )
}

/** A `@property`, or a member of the `@baseType`. */
export function markupControlMember(written: string, heading: Heading, { app, view }: Round) {
  const isIt = ({ name }: { name: string }) => findName([name], written)
  const own = heading.all('property').find(isIt)
  if (own) return declaredReferent('property', own.name, heading, view.file)
  const base = heading.baseType?.token?.type().classInfo?.instanceType
  const member = base?.members.find((it) => it.isPublic && isIt(it))
  return member && memberReferent(member, base!, app)
}

export const savedFile = (path: string, app: App): SourceFile => ({
  path,
  text: decodeText(readFileSync(app.fileNameOf(path))).text,
})

export function textReferent(file: ResourceFile, segments: readonly string[], app: App): Referent {
  const entry = file.entries?.get(segments.join('.'))
  const key = [file.name, ...segments].join('.')
  const signature = entry ? `${key} = ${JSON.stringify(entry.text)}` : key
  const span = entry?.keySpan ?? NO_SPAN
  return {
    ...plain('value', segments.at(-1) ?? file.name, signature),
    declarations: () =>
      app.texts.all.includes(file) && (entry || segments.length === 0)
        ? [{ file: savedFile(`resources/${file.name}.json`, app), span }]
        : [],
  }
}
