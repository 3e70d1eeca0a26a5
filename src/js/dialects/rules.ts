// The rules that belong to one dialect each.
import type { Rule } from '../rewrite/rule.js';
import { mochaRule } from './mocha/rule.js';
import { qunitRule } from './qunit/rule.js';

export const dialectRules: readonly Rule[] = [mochaRule, qunitRule];
