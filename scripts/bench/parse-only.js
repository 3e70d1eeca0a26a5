// The floor of the benchmark: reads and parses the files listed in a file, and prints the milliseconds that took,
// loading the parser included. Plain JavaScript, so that no loader adds to the process's time.
import { readFileSync } from 'node:fs';
import { performance } from 'node:perf_hooks';
import { argv, stdout } from 'node:process';
import { setImmediate } from 'node:timers/promises';

const start = performance.now();
const files = JSON.parse(readFileSync(argv[2], 'utf8'));

if (files[0].endsWith('.swift')) {
  const { parseAsync, registerDynamicLanguage } = await import('@ast-grep/napi');
  registerDynamicLanguage({ swift: (await import('@ast-grep/lang-swift')).default });
  const work = async () => {
    while (files.length > 0) {
      await parseAsync('swift', readFileSync(files.pop(), 'utf8'));
      await setImmediate();
    }
  };
  await Promise.all([work(), work(), work(), work()]);
} else {
  const { ts } = await import('ts-morph');
  for (const file of files) ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
}
stdout.write(String(performance.now() - start));
