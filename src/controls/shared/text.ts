import {
  prop,
  type Content,
  type ControlContext,
  type Template,
  type Value,
} from '../../compiler/index.js'

export const TEXT_PROPS = {
  /** What it says, as plain text. */
  Text: prop.value('text'),
  /** Instead of `Text`: any markup. */
  Content: prop.template({ isContent: true }),
}

/** For a control with `TEXT_PROPS`. */
export function textOrContent(
  { Text, Content }: { Text?: Value; Content?: Content },
  context: ControlContext,
): Content {
  if (Text && Content) {
    context.refuse('Text', 'This control has both Text and content.', 'Remove one of the two.')
  }
  return Text ?? Content
}

/** A value as text, in a format that the control was given as `FormatString`. */
export function formatted(value: Value, format: Value | undefined, context: ControlContext): Value {
  const problem = value.formatProblem(format)
  if (problem) {
    context.refuse(
      'FormatString',
      problem,
      'Formats are those of .NET: n2, c, 0.00, d, yyyy-MM-dd.',
    )
  }
  return value.toText(problem ? undefined : format)
}

/** The content of a control whose tag the parser reads as raw text. */
export const rawTextOf = (content: Template | undefined): string =>
  (content?.children ?? []).map((node) => (node.kind === 'html' ? node.html : '')).join('')
