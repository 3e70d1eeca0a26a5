// Where the project's tools want the attributes of a function.
import type { Workspace } from '../../engine/language.js';
import { swiftFormatOption, swiftLintSettings } from './style.js';
import { tableIn, textsIn } from './yaml.js';

/** Whether an attribute goes on the line above its function. Nothing where no tool says. */
export function wantsAttributeAbove(name: string, file: string, workspace: Workspace): boolean | undefined {
  const settings = swiftLintSettings(file, workspace);
  const lists = (key: string, wanted: string): boolean => settings.some((one) => textsIn(one[key]).includes(wanted));
  const isOn = lists('opt_in_rules', 'attributes') || lists('opt_in_rules', 'all') || lists('only_rules', 'attributes');
  if (isOn && !lists('disabled_rules', 'attributes'))
    return !settings.some(({ attributes }) => textsIn(tableIn(attributes).always_on_same_line).includes(name));
  const option = swiftFormatOption(file, 'func-attributes', workspace);
  return option === 'prev-line' ? true : option === 'same-line' ? false : undefined;
}
