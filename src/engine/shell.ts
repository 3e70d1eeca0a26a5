// Command lines for the system's shell.

/** A word that a POSIX shell and cmd.exe both pass on as it is, where there is such a spelling. */
export function shellWord(text: string): string {
  if (/^[\w@+=:,./-]+$/.test(text)) return text;
  // A shell that someone types into takes `!name` from its history, even between double quotes.
  return /["$`\\%]|!\w/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/** The program and arguments that run a command line. */
export function shellCall(line: string): [program: string, args: string[]] {
  return process.platform === 'win32' ? ['cmd.exe', ['/d', '/s', '/c', line]] : ['/bin/sh', ['-c', line]];
}
