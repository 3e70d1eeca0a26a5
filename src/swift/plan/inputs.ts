// What a plan is made from, and the record of what cannot move.
import type { Repairs, Settings } from '../../engine/language.js';
import type { Reason } from '../../engine/result.js';
import type { Catalog } from '../index/catalog.js';
import type { LegacyTest, Unit } from '../index/model.js';
import type { LinkedModule } from '../index/modules.js';
import type { Project } from '../index/project.js';
import type { NameReference } from '../project/references.js';
import { reason, type ReasonId } from '../reasons.js';
import type { Span } from '../syntax/statements.js';

/** Everything a plan is made from. */
export interface Inputs {
  project: Project;
  catalog: Catalog;
  settings: Settings;
  repairs: Repairs | undefined;
  nameReferences: NameReference[];
  /** Whether the module is checked for data races, as warnings or as errors. */
  isStrict(module: LinkedModule): boolean;
}

/** Whether the oldest toolchain that the module must build on is at least Swift 6.`minor`. */
export function hasSwift(module: LinkedModule, minor: number): boolean {
  const [major = 6, actual = 0] = module.swiftVersion.version.split('.').map(Number);
  return major > 6 || (major === 6 && actual >= minor);
}

/** What cannot move. An obstacle in a unit holds back everything that needs the unit. */
export class Obstacles {
  private readonly ofUnit = new Map<Unit, Reason>();
  private readonly ofRun = new Map<LegacyTest, Reason>();

  block(unit: Unit, why: Reason): void {
    const queue = [unit];
    for (const next of queue) {
      if (this.ofUnit.has(next)) continue;
      this.ofUnit.set(next, why);
      for (const user of next.neededBy) queue.push(user);
    }
  }

  blockAt(unit: Unit, at: Span, id: ReasonId, message: string): void {
    this.block(unit, reason(id, message, unit.source.locate(at.start)));
  }

  /** Keeps one test on XCTest, while others may still call its method. */
  keep(run: LegacyTest, why: Reason): void {
    if (!this.ofRun.has(run)) this.ofRun.set(run, why);
  }

  of(unit: Unit): Reason | undefined {
    return this.ofUnit.get(unit);
  }

  against(run: LegacyTest): Reason | undefined {
    const own = run.methods.map((method) => this.of(method)).find((why) => why);
    return this.ofRun.get(run) ?? own ?? this.of(run.suite.unit);
  }
}
