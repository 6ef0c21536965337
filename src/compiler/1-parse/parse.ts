import type { Report } from '../diagnostics/diagnostic.js'
import type { SourceFile } from '../source-file.js'
import type { Markup } from './markup-tree.js'
import { readContent } from './markup/content.js'
import { readHeader } from './markup/directives.js'
import { buildTree } from './markup/nesting.js'
import { Scanner } from './markup/scanner.js'

/**
 * Reads a view's directives, markup and binding expressions. Any text gives a tree: syntax errors
 * are reported in the order of the file, and reading goes on after each.
 */
export function parse(file: SourceFile, report: Report): Markup {
  const scanner = new Scanner(file.text)
  const { directives, comments } = readHeader(scanner)
  const nodes = buildTree(readContent(scanner), scanner)

  for (const { span, problem } of scanner.findings()) report(span, problem)
  return { directives, nodes: [...comments, ...nodes] }
}
