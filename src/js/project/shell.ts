// Takes a package.json script apart into the commands that it runs.

export interface Word {
  /** Without its quotes. */
  value: string;
  /** As it is written. */
  text: string;
}

/** One command of a script. */
export interface Step {
  words: Word[];
  start: number;
  end: number;
  /** Whether it stands beside `|`, `||` or `&`, where two commands cannot take its place without parentheses. */
  isPiped: boolean;
}

const token =
  /&&|\|\||[;|()]|&(?!>)|\d?&?>>?(?:&\d|\s*[^\s;&|]+)|(?:\$\([^)]*\)|`[^`]*`|'[^']*'|"(?:\\.|[^"])*"|\\.|[^\s;&|()>])+/g;

export function stepsOf(script: string): Step[] {
  const steps: Step[] = [{ words: [], start: 0, end: 0, isPiped: false }];
  for (const { 0: text, index: start } of script.replaceAll('\\\n', '  ').matchAll(token)) {
    const step = steps.at(-1)!;
    if (/^(&&|\|\||[;|&()])$/.test(text)) {
      const isPiped = /^(\|+|&)$/.test(text);
      step.isPiped ||= isPiped;
      steps.push({ words: [], start, end: start, isPiped });
    } else if (!/^\d?&?>/.test(text)) {
      if (step.words.length === 0) step.start = start;
      step.end = start + text.length;
      step.words.push({ value: text.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'), text });
    }
  }
  return steps.filter(({ words }) => words.length > 0);
}

export function textOf(words: readonly Word[]): string {
  return words.map(({ text }) => text).join(' ');
}

/** A script, and those that it runs through npm, Yarn or pnpm, in order. */
export function scriptsRunBy(name: string, scripts: Readonly<Record<string, string>>): string[] {
  const reached = new Set(Object.hasOwn(scripts, name) ? [name] : []);
  for (const caller of reached) {
    for (const one of [`pre${caller}`, `post${caller}`]) if (Object.hasOwn(scripts, one)) reached.add(one);
    for (const { words } of stepsOf(scripts[caller]!)) {
      const start = words.findIndex(({ value }) => /^(npm|yarn|pnpm|run-[sp]|npm-run-all)$/.test(value));
      for (const { value } of start < 0 ? [] : words.slice(start + 1)) {
        const isMeant = (one: string): boolean =>
          one === value || (value.endsWith('*') && one.startsWith(value.replace(/\*+$/, '')));
        for (const one of Object.keys(scripts).filter(isMeant)) reached.add(one);
      }
    }
  }
  return [...reached];
}
