import type { defineControl } from '../compiler/index.js'
import { GridViewColumn, GridViewColumns } from './auto/columns.js'
import { DynamicDataGridViewDecorator, DynamicEditor, DynamicEntity } from './auto/dynamic-data.js'
import { Editor } from './auto/editor.js'
import { Filters } from './auto/filters.js'
import { BootstrapForm, BulmaForm, Form } from './auto/form.js'
import { Autocomplete } from './autocomplete/autocomplete.js'
import { Button } from './button/button.js'
import { CheckBox } from './check-box/check-box.js'
import { SelectorItem } from './choices/selector-item.js'
import { CollectionEditor, ObjectEditor } from './collection-editor/collection-editor.js'
import { ChipSelect } from './chip-select/chip-select.js'
import { ColorPicker } from './color-picker/color-picker.js'
import { Content, ContentPlaceHolder } from './content/content.js'
import { SpaContentPlaceHolder } from './content/spa-content-place-holder.js'
import { AppendableDataPager } from './data-pager/appendable-data-pager.js'
import { DataPager } from './data-pager/data-pager.js'
import { DateRangePicker } from './date-range-picker/date-range-picker.js'
import { EmptyData } from './empty-data/empty-data.js'
import { FileUpload } from './file-upload/file-upload.js'
import {
  GridViewCheckBoxColumn,
  GridViewTemplateColumn,
  GridViewTextColumn,
} from './grid-view/columns.js'
import { AddTemplateDecorator, Decorator } from './grid-view/decorator.js'
import { FilterBar } from './filter-bar/filter-bar.js'
import { GridView } from './grid-view/grid-view.js'
import { HierarchyRepeater } from './hierarchy-repeater/hierarchy-repeater.js'
import { HtmlLiteral } from './html-literal/html-literal.js'
import { ImageUpload } from './image-upload/image-upload.js'
import { JsComponent } from './js-component/js-component.js'
import { Label } from './label/label.js'
import { LinkButton } from './link-button/link-button.js'
import { Literal } from './literal/literal.js'
import { ModalDialog } from './modal-dialog/modal-dialog.js'
import { NamedCommand } from './named-command/named-command.js'
import { Panel, PlaceHolder } from './panel/panel.js'
import {
  ConcurrencyQueueSetting,
  ConfirmPostBackHandler,
  SuppressPostBackHandler,
} from './post-back/post-back.js'
import { RadioButton } from './radio-button/radio-button.js'
import { RadioGroup } from './radio-group/radio-group.js'
import { Repeater } from './repeater/repeater.js'
import {
  BodyResourceLinks,
  HeadResourceLinks,
  InlineScript,
  RequiredResource,
} from './resources/resources.js'
import { RichTextEditor } from './rich-text-editor/rich-text-editor.js'
import { AlternateCultureLinks, RouteLink } from './route-link/route-link.js'
import { ComboBox, ListBox, MultiSelect } from './selectors/selectors.js'
import { FormControlsProperties } from './shared/enabled.js'
import { ValidationProperties } from './shared/validation.js'
import { Step } from './stepper/step.js'
import { Stepper } from './stepper/stepper.js'
import { Subscription } from './subscription/subscription.js'
import { TagInput } from './tag-input/tag-input.js'
import { TemplateHost } from './template-host/template-host.js'
import { TextBox, TextBoxProperties } from './text-box/text-box.js'
import { Timer } from './timer/timer.js'
import { TreeSelect } from './tree-select/tree-select.js'
import { UITestsProperties } from './ui-tests/ui-tests.js'
import { DirtyProperties, UnsavedChangesWarning } from './unsaved-changes/unsaved-changes.js'
import { UpdateProgress } from './update-progress/update-progress.js'
import {
  AuthenticatedView,
  ClaimView,
  EnvironmentView,
  PermissionView,
  RoleView,
} from './user-views/user-views.js'
import { ValidationErrorsCount } from './validation-errors-count/validation-errors-count.js'
import { ValidationSummary } from './validation-summary/validation-summary.js'
import { Validator, ValidatorProperties } from './validator/validator.js'

const CONTROLS = {
  AddTemplateDecorator,
  AlternateCultureLinks,
  AppendableDataPager,
  AuthenticatedView,
  Autocomplete,
  BodyResourceLinks,
  Button,
  CheckBox,
  ChipSelect,
  ClaimView,
  CollectionEditor,
  ColorPicker,
  ComboBox,
  ConcurrencyQueueSetting,
  ConfirmPostBackHandler,
  Content,
  ContentPlaceHolder,
  DataPager,
  DateRangePicker,
  Decorator,
  EmptyData,
  EnvironmentView,
  FileUpload,
  FilterBar,
  GridView,
  GridViewCheckBoxColumn,
  GridViewTemplateColumn,
  GridViewTextColumn,
  HeadResourceLinks,
  HierarchyRepeater,
  HtmlLiteral,
  ImageUpload,
  InlineScript,
  JsComponent,
  Label,
  LinkButton,
  ListBox,
  Literal,
  ModalDialog,
  MultiSelect,
  NamedCommand,
  ObjectEditor,
  Panel,
  PermissionView,
  PlaceHolder,
  RadioButton,
  RadioGroup,
  Repeater,
  RequiredResource,
  RichTextEditor,
  RoleView,
  RouteLink,
  SelectorItem,
  SpaContentPlaceHolder,
  Step,
  Stepper,
  Subscription,
  SuppressPostBackHandler,
  TagInput,
  TemplateHost,
  TextBox,
  Timer,
  TreeSelect,
  UnsavedChangesWarning,
  UpdateProgress,
  ValidationErrorsCount,
  ValidationSummary,
  Validator,
}

const prefixed = (
  prefix: string,
  controls: Readonly<Record<string, ReturnType<typeof defineControl>>>,
) => Object.entries(controls).map(([name, control]) => [`${prefix}:${name}`, control] as const)

/** The built-in controls, as the compiler is handed them. */
export const library = {
  controls: Object.fromEntries([
    ...prefixed('dot', CONTROLS),
    ...prefixed('auto', {
      BootstrapForm,
      BulmaForm,
      Editor,
      Filters,
      Form,
      GridViewColumn,
      GridViewColumns,
    }),
    ...prefixed('dd', { DynamicDataGridViewDecorator, DynamicEditor, DynamicEntity }),
  ]),
  slotContent: { tag: 'dot:Content', property: 'ContentPlaceHolderID' },
  attached: {
    Dirty: DirtyProperties,
    FormControls: FormControlsProperties,
    TextBox: TextBoxProperties,
    UITests: UITestsProperties,
    Validation: ValidationProperties,
    Validator: ValidatorProperties,
  },
}
