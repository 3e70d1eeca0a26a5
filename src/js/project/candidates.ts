// Checks on paths and text that decide whether a file is worth parsing. They may say yes too often, never too seldom.

export function isScript(path: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/.test(path) && !/\.d\.[cm]?ts$/.test(path);
}

export function isTestPath(path: string): boolean {
  return /(^|[/._-])(test|spec)s?([/._-]|$)/i.test(path) || /[a-z\d](Test|Spec)s?\.\w+$/.test(path);
}

const declaringCall = /(^|[{;>]|\bmocha\.)[ \t]*(x?describe|suite|context|x?it|test)(\.\w+)?\s*\(\s*['"`\w]/m;
const namedRunner =
  /\bQUnit\b|\btsUnit\b|\bgoog\.(testing|setTestOnly)\b|['"](qunit|mocha|node:test|bun:test|(blue-)?tape?|ava|uvu|zora|vows|(@hapi\/)?lab)['"]\s*[);\n]/;

export function mayHoldSuite(path: string, text: string): boolean {
  if (isTestPath(path) && /(?<![.\w])(describe|suite|it|test)\s*[(/]/.test(text)) return true;
  if (namedRunner.test(text) || (declaringCall.test(text) && /\b(describe|suite)\s*\(/.test(text))) return true;
  if (/\bclass\b/.test(text)) {
    if (/testdeck|mocha-typescript|@suite\b|\btest\w+['"]?\s*[(<=/]/.test(text)) return true;
    if (/\bextends\b/.test(text) && (isTestPath(path) || /Test|Spec/.test(text))) return true;
  }
  return (
    /\bexports?\b/.test(text) &&
    (/\.\s*done\b|\/\s*done\b/.test(text) || (isTestPath(path) && /\b(test|t)\b/.test(text)))
  );
}

export function mayHoldMovedTests(path: string, text: string): boolean {
  return (
    /['"](vitest|@jest\/globals)['"]|\/testshift-/.test(text) || (isTestPath(path) && /\b(test|it)\s*[(.]/.test(text))
  );
}

export function isHelperPath(path: string): boolean {
  return isTestPath(path) || /(^|\/)(support|helpers?)\//.test(path);
}
