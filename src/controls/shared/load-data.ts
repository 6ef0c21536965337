import { prop, type ControlContext } from '../../compiler/index.js'

/** The type of what `LoadData` is passed. `source` names the property that holds the data set. */
export const optionsOf = (source: string) =>
  prop.derived(`value: _control.${source}!.getOptions()`, { onlyIf: 'LoadData' })

/** A static command that is passed the data set's options and gives its rows, so that no postback is needed. */
export const LoadData = prop.command({ argumentLike: 'Options', isStatic: true })

/**
 * A binding that changes a copy of the options and loads with that. The data set changes only once
 * the rows are there, so a failed call leaves it showing what it has.
 */
export const loadingAfter = (source: string, change: string) =>
  `staticCommand: var options = _control.${source}!.getOptions(); ${change}; _control.${source}!.applyResult(_control.LoadData(options), options)` as const

export function refuseLoader(context: ControlContext): undefined {
  context.refuse(
    'LoadData',
    'LoadData needs a data set, and has to give rows and options that fit it.',
    'Write LoadData={staticCommand: service.load}, where load takes GridViewDataSetOptions and returns a GridViewDataSetResult.',
  )
  return undefined
}
