import type { Outcome } from '../engine/outcome.js';
import { repositoryPath } from './diff.js';
import { findingsOf } from './findings.js';
import { sentence } from './words.js';

/** Workflow commands that GitHub Actions shows as annotations. */
export function formatGithub(outcome: Outcome): string {
  return findingsOf(outcome)
    .map(({ id, level, title, message, hint, location }) => {
      const properties = [
        `file=${escapeProperty(repositoryPath(outcome, location.file))}`,
        `line=${location.line}`,
        `col=${location.column}`,
        `title=${escapeProperty(`${title} (testshift ${id})`)}`,
      ];
      const command = level === 'note' ? 'notice' : level;
      return `::${command} ${properties.join(',')}::${escapeData(`${sentence(message)}\n${hint}`)}\n`;
    })
    .join('');
}

export function githubError(message: string): string {
  return `::error title=testshift::${escapeData(message)}\n`;
}

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}
