import { SyntaxKind, type Node, type StringLiteralLikeNode } from 'typescript/ast'
import {
  isCallExpression,
  isClassDeclaration,
  isExportAssignment,
  isImportDeclaration,
  isObjectLiteralExpression,
  isParenthesizedExpression,
} from 'typescript/ast/is'
import {
  DiagnosticCategory,
  SymbolFlags,
  type Diagnostic,
  type Program as NativeProgram,
  type Symbol,
} from 'typescript/sync'
import { remembered } from '../../common/remembered.js'
import { isEditable } from '../package-paths.js'
import { NO_SPAN, type Span } from '../source-file.js'
import type { ClassInfo } from './class-info.js'
import type { MemberNotes } from './member-notes.js'
import { placesOf, type Place } from './place.js'
import { Types, type ParameterInfo, type ValueType } from './value-type.js'

export interface Export {
  readonly exportName: string
  /** Differs from `exportName` for a default export. */
  readonly name: string
  /** Where it is declared, which tells re-exports of one thing from different things. */
  readonly fileName: string
  readonly kind: 'class' | 'enum' | 'value' | 'type'
  /** The type of the exported value. */
  readonly type: () => ValueType
  readonly places: () => Place[]
  readonly documentation: () => string
}

export interface TypeError {
  readonly fileName: string
  readonly span: Span
  readonly code: number
  readonly text: string
}

export interface Typed {
  readonly type: ValueType
  /** For a call: what the callee declares. */
  readonly parameters: () => readonly ParameterInfo[]
}

/** The app and the generated files, as the checker sees them at one moment. */
export class Program {
  readonly #native: NativeProgram
  readonly #types: Types
  readonly #exports = new Map<string, Export[]>()
  readonly #classes = new Map<string, ClassInfo[]>()
  readonly #imports = new Map<string, string[]>()

  constructor(
    native: NativeProgram,
    readonly notes: MemberNotes,
  ) {
    this.#native = native
    this.#types = new Types(native.getProject().checker, notes)
  }

  /** Its options and the names of its files, to compare with another program's. */
  get settings(): unknown {
    return [this.#native.getCompilerOptions(), this.#native.getSourceFileNames().toSorted()]
  }

  /** Declarations and JSON included. */
  get ownFiles(): string[] {
    return this.#native.getSourceFileNames().filter(isEditable)
  }

  /** The specifiers, as they are written. */
  importsOf(fileName: string): string[] {
    const imports = this.#native.getSourceFile(fileName)?.imports ?? []
    return imports.map((node) => (node as StringLiteralLikeNode).text)
  }

  ownImportsOf(fileName: string): readonly string[] {
    return remembered(this.#imports, fileName, () =>
      (this.#native.getSourceFile(fileName)?.imports ?? [])
        .map((node) =>
          this.#native.getResolvedModuleFromModuleSpecifier(node as StringLiteralLikeNode),
        )
        .flatMap((module) => module?.resolvedFileName ?? [])
        .filter(isEditable),
    )
  }

  /** Whether a file declares globals, or adds to other modules. */
  isAmbient(fileName: string): boolean {
    const file = this.#native.getSourceFile(fileName)
    if (!file || fileName.endsWith('.json')) return false
    return !file.externalModuleIndicator || file.moduleAugmentations.length > 0
  }

  textOf(fileName: string): string {
    return this.#native.getSourceFile(fileName)?.text ?? ''
  }

  errorsIn(fileNames: readonly string[]): TypeError[] {
    if (fileNames.length === 0) return []
    // A file's syntax errors bring type errors with them, which would only distract.
    const syntactic = this.#native.getSyntacticDiagnostics(fileNames)
    const parsed = fileNames.filter((name) => !syntactic.some((error) => error.fileName === name))
    return [...syntactic, ...(parsed.length > 0 ? this.#native.getSemanticDiagnostics(parsed) : [])]
      .filter(({ category }) => category === DiagnosticCategory.Error)
      .map((error) => ({
        fileName: error.fileName ?? '',
        span: { start: error.pos, end: error.end },
        code: error.code,
        text: flatten(error),
      }))
  }

  exportsOf(fileName: string): readonly Export[] {
    return remembered(this.#exports, fileName, () =>
      this.#exportsOfModule(this.#types.checker.getSymbolOfSourceFile(fileName)),
    )
  }

  /** The packages that a file imports, each with a way to list its exports. */
  packagesImportedBy(fileName: string): [specifier: string, exports: () => Export[]][] {
    const statements = this.#native.getSourceFile(fileName)?.statements ?? []
    return [...statements].filter(isImportDeclaration).flatMap(({ moduleSpecifier }) => {
      const specifier = moduleSpecifier.getText().slice(1, -1)
      const list = () =>
        this.#exportsOfModule(this.#types.checker.getSymbolAtLocation(moduleSpecifier))
      return /^[./]|^node:/.test(specifier) ? [] : [[specifier, list] as const]
    })
  }

  classesIn(fileName: string): readonly ClassInfo[] {
    return remembered(this.#classes, fileName, () =>
      [...(this.#native.getSourceFile(fileName)?.statements ?? [])]
        .filter(isClassDeclaration)
        .map((node) => this.#types.classOf(this.#types.checker.getSymbolOfDeclaration(node))),
    )
  }

  /** The members of `export default f({ ... })`. One without a name stands for any that cannot be seen. */
  defaultExportMembers(fileName: string): { name?: string; span: Span }[] {
    const statements = [...(this.#native.getSourceFile(fileName)?.statements ?? [])]
    const exported = statements.find(isExportAssignment)?.expression
    const literal = exported && isCallExpression(exported) ? exported.arguments[0] : exported
    if (!literal || !isObjectLiteralExpression(literal)) return [{ span: NO_SPAN }]
    return [...literal.properties].map((member) => ({
      name: (member as { name?: { text?: string } }).name?.text,
      span: { start: member.getStart(), end: member.end },
    }))
  }

  globalValue(name: string): ValueType | undefined {
    const { checker } = this.#types
    const symbol = checker.resolveName(name, SymbolFlags.Value)
    return symbol && this.#types.of(checker.getTypeOfSymbol(symbol))
  }

  /** Types every parenthesised expression of a file, by the offset of its opening parenthesis. */
  parenthesesIn(fileName: string, wanted: ReadonlySet<number>): Map<number, Typed> {
    const nodes: Node[] = []
    const visit = (node: Node): void => {
      if (node.kind === SyntaxKind.ParenthesizedExpression && wanted.has(node.getStart())) {
        nodes.push(node)
      }
      node.forEachChild(visit)
    }
    this.#native.getSourceFile(fileName)?.forEachChild(visit)

    const { checker } = this.#types
    const types = nodes.length > 0 ? checker.getTypeAtLocation(nodes) : []
    return new Map(
      nodes.map((node, index) => {
        const parameters = () => {
          let call = node
          while (isParenthesizedExpression(call)) call = call.expression
          return isCallExpression(call)
            ? this.#types.parametersOf(checker.getResolvedSignature(call))
            : []
        }
        return [node.getStart(), { type: this.#types.of(types[index]!), parameters }]
      }),
    )
  }

  #exportsOfModule(module: Symbol | undefined): Export[] {
    const { checker } = this.#types
    return (module ? checker.getExportsOfModule(module) : []).flatMap((exported) => {
      const symbol =
        exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
      const node = (symbol.valueDeclaration ?? symbol.declarations[0])?.resolve()
      if (!node) return []
      const ownName = isClassDeclaration(node) ? node.name?.text : undefined
      let type: ValueType | undefined
      return {
        exportName: exported.name,
        name: exported.name === 'default' ? (ownName ?? 'default') : exported.name,
        fileName: node.getSourceFile().fileName,
        kind: kindOf(symbol),
        type: () => (type ??= this.#types.of(checker.getTypeOfSymbol(symbol))),
        places: () => placesOf(symbol),
        documentation: () => symbol.getDocumentationComment(checker),
      }
    })
  }
}

function kindOf({ flags }: Symbol): Export['kind'] {
  if (flags & SymbolFlags.Class) return 'class'
  if (flags & SymbolFlags.Enum) return 'enum'
  return flags & SymbolFlags.Value ? 'value' : 'type'
}

const flatten = (error: Diagnostic): string =>
  [error.text, ...(error.messageChain?.slice(0, 1).map(flatten) ?? [])].join(' ')
