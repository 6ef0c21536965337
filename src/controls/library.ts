import { defineAttachedProperties, prop } from '../compiler/index.js'
import { Button } from './button/button.js'
import { CheckBox } from './check-box/check-box.js'
import { Content, ContentPlaceHolder } from './content/content.js'
import { FileUpload } from './file-upload/file-upload.js'
import { HierarchyRepeater } from './hierarchy-repeater/hierarchy-repeater.js'
import { LinkButton } from './link-button/link-button.js'
import { Literal } from './literal/literal.js'
import {
  ConcurrencyQueueSetting,
  ConfirmPostBackHandler,
  SuppressPostBackHandler,
} from './post-back/post-back.js'
import { Repeater } from './repeater/repeater.js'
import { AlternateCultureLinks, RouteLink } from './route-link/route-link.js'
import {
  BodyResourceLinks,
  HeadResourceLinks,
  InlineScript,
  RequiredResource,
} from './resources/resources.js'
import { TemplateHost } from './template-host/template-host.js'
import { TextBox } from './text-box/text-box.js'
import { Timer } from './timer/timer.js'
import { UpdateProgress } from './update-progress/update-progress.js'
import { ValidationSummary } from './validation-summary/validation-summary.js'
import { Validator, ValidatorProperties } from './validator/validator.js'

const CONTROLS = {
  BodyResourceLinks,
  Button,
  CheckBox,
  ConcurrencyQueueSetting,
  ConfirmPostBackHandler,
  Content,
  ContentPlaceHolder,
  FileUpload,
  HeadResourceLinks,
  HierarchyRepeater,
  InlineScript,
  LinkButton,
  Literal,
  Repeater,
  RequiredResource,
  RouteLink,
  AlternateCultureLinks,
  SuppressPostBackHandler,
  TemplateHost,
  TextBox,
  Timer,
  UpdateProgress,
  ValidationSummary,
  Validator,
}

/** The built-in controls, as the compiler is handed them. */
export const library = {
  controls: Object.fromEntries(
    Object.entries(CONTROLS).map(([name, control]) => [`dot:${name}`, control]),
  ),
  slotContent: { tag: 'dot:Content', property: 'ContentPlaceHolderID' },
  attached: {
    FormControls: defineAttachedProperties({ props: { Enabled: prop.value('boolean') } }),
    TextBox: defineAttachedProperties({ props: { UpdateTextOnInput: prop.constant('boolean') } }),
    Validator: ValidatorProperties,
  },
}
