import { namesIn } from '../../common/user.js'
import { didYouMean, element, type ControlContext } from '../../compiler/index.js'
import { caption } from '../shared/caption.js'

/** Each button's caption, its group, and its icon as a path on a grid of 24. */
const TOOLS = {
  bold: ['Bold', 'marks', 'M7 5h6a3.5 3.5 0 0 1 0 7H7zM7 12h7a3.5 3.5 0 0 1 0 7H7z'],
  italic: ['Italic', 'marks', 'M10 5h8M6 19h8M14.5 5l-5 14'],
  underline: ['Underline', 'marks', 'M7 4v7a5 5 0 0 0 10 0V4M5 20h14'],
  strike: ['Strike', 'marks', 'M4 12h16M16.5 7c-1-3-9-3-9 1.2M7.5 17c1 3 9 3 9-1.2'],
  code: ['Code', 'marks', 'M9 7l-5 5 5 5M15 7l5 5-5 5'],
  heading1: ['Heading1', 'headings', 'M3 6v12M11 6v12M3 12h8M16 12l3-2v8'],
  heading2: ['Heading2', 'headings', 'M3 6v12M11 6v12M3 12h8M16 12c0-3 5-3 5 0 0 2-5 4-5 6h5'],
  heading3: ['Heading3', 'headings', 'M3 6v12M11 6v12M3 12h8M16 10h5l-3 3c4 0 4 6-2 5'],
  bulletList: ['BulletList', 'blocks', 'M9 6h11M9 12h11M9 18h11M4 6h.5M4 12h.5M4 18h.5'],
  orderedList: [
    'OrderedList',
    'blocks',
    'M11 6h9M11 12h9M11 18h9M4 5l2-1v6M4 15c1-2 4-1 3 1l-3 4h3.5',
  ],
  blockquote: ['Blockquote', 'blocks', 'M10 12H5V7h5v6q0 4-4 5M19 12h-5V7h5v6q0 4-4 5'],
  codeBlock: ['CodeBlock', 'blocks', 'M3 4h18v16H3zM10 9l-3 3 3 3M14 9l3 3-3 3'],
  horizontalRule: ['HorizontalRule', 'inserts', 'M4 12h16'],
  link: ['Link', 'inserts', 'M10 7H7a5 5 0 0 0 0 10h3M14 7h3a5 5 0 0 1 0 10h-3M8 12h8'],
  undo: ['Undo', 'history', 'M8 5L4 9l4 4M4 9h11a5 5 0 0 1 0 10h-4'],
  redo: ['Redo', 'history', 'M16 5l4 4-4 4M20 9H9a5 5 0 0 0 0 10h4'],
} as const

export type ToolName = keyof typeof TOOLS

type Caption = ReturnType<typeof caption>
type CaptionKey = (typeof TOOLS)[ToolName][0]

export const TOOL_CAPTIONS = Object.fromEntries(
  Object.values(TOOLS).map(([key]) => [key, caption(key)]),
) as Record<CaptionKey, Caption>

const NAMES = Object.keys(TOOLS) as ToolName[]

export function toolsIn(toolbar: string, context: ControlContext): ToolName[] {
  const tools = namesIn(toolbar).flatMap((name) => {
    const tool = NAMES.find((known) => known.toLowerCase() === name.toLowerCase())
    if (!tool) {
      const hint = didYouMean(name, NAMES, `The buttons are: ${NAMES.join(', ')}.`)
      context.refuse('Toolbar', `The toolbar has no button \`${name}\`.`, hint)
    }
    return tool ?? []
  })
  return [...new Set(tools)]
}

export const toolButtons = (
  tools: readonly ToolName[],
  captions: Record<CaptionKey, Caption['given']>,
) =>
  tools.map((name, index) => {
    const [key, group, icon] = TOOLS[name]
    const startsGroup = index > 0 && TOOLS[tools[index - 1]!][1] !== group
    return element(
      'button',
      {
        type: 'button',
        class: startsGroup ? 'dotwire-rich-group' : undefined,
        'data-tool': name,
        title: captions[key],
        'aria-label': captions[key],
        tabindex: index === 0 ? '0' : '-1',
      },
      element('svg', { viewBox: '0 0 24 24', 'aria-hidden': 'true' }, element('path', { d: icon })),
    )
  })
