// Reads `@available`.
import type { Attribute, Declaration } from './declarations.js';
import { spell } from './statements.js';
import { splitAt } from './tokens.js';

export interface Availability {
  attribute: Attribute;
  /** The first version on each platform that it names one for. */
  introduced: [platform: string, version: string][];
  unavailableOn: string | undefined;
  /** For the form `iOS 17, macOS 14, *`, which `#available` takes as well. */
  shorthand: string | undefined;
}

export function availabilitiesOf({ attributes }: Declaration): Availability[] {
  return attributes.flatMap((attribute) => {
    if (attribute.name !== '@available') return [];
    const written = attribute.arguments?.children ?? [];
    const items = splitAt(written, ',').map((item) => spell(item).replace(/^OSX\b/, 'macOS'));
    const [platform = ''] = items;
    const isShorthand = items.length > 1 && items.at(-1) === '*';
    const introduced = items.flatMap((item): Availability['introduced'] => {
      const [, name, version] = /^(\w+) ?:? ?([\d.]+)$/.exec(item) ?? [];
      return name && version && (isShorthand || name === 'introduced')
        ? [[isShorthand ? name : platform, version]]
        : [];
    });
    const unavailableOn = items.includes('unavailable') && platform !== '*' ? platform : undefined;
    return { attribute, introduced, unavailableOn, shorthand: isShorthand ? spell(written) : undefined };
  });
}
