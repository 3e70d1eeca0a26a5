import type { Outcome } from '../engine/outcome.js';
import { packageVersion } from '../engine/own-package.js';
import { reasonInfo } from '../reason-catalog.js';
import { repositoryPath } from './diff.js';
import { canMigrate, findingsOf } from './findings.js';
import { sentence } from './words.js';

/** A SARIF 2.1.0 log, for code scanning. Each reason id is a rule. */
export function formatSarif(outcome: Outcome): string {
  const findings = findingsOf(outcome);
  const rules = [...new Map(findings.map((finding) => [finding.id, finding])).values()].map((finding) => {
    const { id, message, level } = finding;
    const { summary = sentence(message), hint = finding.hint } =
      (id === canMigrate.id ? canMigrate : reasonInfo(id)) ?? {};
    return {
      id,
      shortDescription: { text: id.replaceAll('-', ' ') },
      fullDescription: { text: plain(summary) },
      help: { text: plain(hint) },
      defaultConfiguration: { level },
    };
  });
  const results = findings.map(({ id, level, title, message, hint, location }) => ({
    ruleId: id,
    ruleIndex: rules.findIndex((rule) => rule.id === id),
    level,
    message: { text: plain(`${title}: ${sentence(message)} ${hint}`) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: {
            uri: repositoryPath(outcome, location.file).split('/').map(encodeURIComponent).join('/'),
            uriBaseId: '%SRCROOT%',
          },
          region: { startLine: location.line, startColumn: location.column },
        },
      },
    ],
  }));
  const log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'testshift', version: packageVersion(), rules } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

/** In a SARIF message, brackets make a link and braces a placeholder. */
function plain(text: string): string {
  return text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&');
}
