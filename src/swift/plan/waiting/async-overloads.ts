// In async code the compiler prefers a call's async overload, and then wants an `await` that is not there.
import { wordSet } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import type { Unit } from '../../index/model.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { VALUE_TYPES } from '../../index/types/sdk.js';
import { coreOf, type SwiftType } from '../../index/types/type.js';
import { fits } from '../../syntax/arguments.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { CallNode, ClosureNode } from '../../syntax/nodes.js';

interface SdkOverloads {
  framework: string;
  types: ReadonlySet<string>;
  /** Calls as written: the labels, and `{}` for a trailing closure. Most leave out a completion handler. */
  calls: ReadonlySet<string>;
}

const SDK_OVERLOADS: SdkOverloads[] = [
  ['CoreData', 'NSManagedObjectContext NSPersistentStoreCoordinator', 'perform(){}'],
  ['CoreData', 'NSPersistentContainer NSPersistentCloudKitContainer', 'performBackgroundTask(){}'],
  ['UserNotifications', 'UNUserNotificationCenter', 'add(_) setBadgeCount(_)'],
  ['WebKit', 'WKWebView', 'evaluateJavaScript(_)'],
  ['WebKit', 'WKHTTPCookieStore', 'setCookie(_) delete(_)'],
  ['UIKit', 'UIApplication', 'open(_) open(_,options) setAlternateIconName(_)'],
  ['UIKit', 'UIDocument', 'open() close() save(to,for)'],
  [
    'UIKit',
    'UICollectionViewDiffableDataSource UITableViewDiffableDataSource',
    'apply(_) apply(_,animatingDifferences) applySnapshotUsingReloadData(_)',
  ],
  ['AVFoundation', 'AVPlayer AVQueuePlayer', 'seek(to) seek(to,toleranceBefore,toleranceAfter)'],
  ['AVFoundation', 'AVAudioPlayerNode', 'scheduleBuffer(_) scheduleFile(_,at)'],
  ['SpriteKit', 'SKNode SKSpriteNode SKScene', 'run(_)'],
].map(([framework = '', types = '', calls = '']) => ({ framework, types: wordSet(types), calls: wordSet(calls) }));

function hasSdkOverload(call: CallNode, unit: Unit, semantics: Semantics): boolean {
  const labels = call.arguments.map(({ label }) => label ?? '_').join();
  const shape = `${call.name}(${labels})${'{}'.repeat(call.trailingClosures.length)}`;
  const rows = SDK_OVERLOADS.filter(({ calls }) => calls.has(shape));
  if (!call.receiver || rows.length === 0 || semantics.meaningOf(call).members?.length) return false;
  const { catalog, nominals } = semantics;
  const receiver = coreOf(semantics.typeOf(call.receiver));
  if (receiver.kind === 'named') return rows.some((row) => nominals.conforms(receiver, ...row.types));
  const isOwn = catalog.functions(call.name).some(({ declaration }) => fits(call, declaration));
  const imports = (framework: string): boolean =>
    unit.source.importedModules.includes(framework) ||
    (call.trailingClosures.length > 0 && catalog.files.some(({ text }) => text.includes(`import ${framework}`)));
  return rows.some(
    (row) => unit.mentions(...row.types) || (!isOwn && row.framework !== 'UIKit' && imports(row.framework)),
  );
}

function mayTakeClosure(type: SwiftType, { parameters }: ClosureNode): boolean {
  if (type.kind === 'named') return !type.declaration && !VALUE_TYPES.has(type.name);
  if (type.kind !== 'function') return true;
  const { length } = type.parameters;
  // A closure may take a single tuple apart.
  return length === 1 || (parameters?.length ?? length) === length;
}

/** Labels alone would let a trailing closure stand for any parameter that is left. */
function accepts(call: CallNode, declaration: Declaration, { nominals }: Semantics): boolean {
  const takers = declaration.parameters
    .slice(call.arguments.length)
    .filter(({ type }) =>
      call.trailingClosures.some(({ value }) => mayTakeClosure(coreOf(nominals.read(type)), value)),
    );
  return fits(call, declaration) && takers.length >= call.trailingClosures.length;
}

function membersNamed(declarations: readonly Declaration[], name: string): Declaration[] {
  return declarations.flatMap((one) => (one.isType ? membersNamed(one.members, name) : one.name === name ? [one] : []));
}

/** For a receiver of unknown type: whether any one type offers the call in both forms. */
function isPairedAnywhere(call: CallNode, semantics: Semantics): boolean {
  const { catalog, nominals } = semantics;
  const fitting = [...new Set(catalog.filesDeclaring(call.name, 'function'))]
    .flatMap((file) => membersNamed(file.parse()?.declarations ?? [], call.name))
    .filter((one) => one.kind === 'func' && accepts(call, one, semantics));
  const lineageOf = (one: Declaration): string[] => {
    const owner = nominals.ownerOf(one);
    return owner ? nominals.lineage(owner).map((type) => type.name) : [''];
  };
  const areRelated = (one: Declaration, other: Declaration): boolean =>
    lineageOf(one).includes(lineageOf(other)[0] ?? '') || lineageOf(other).includes(lineageOf(one)[0] ?? '');
  return fitting.some((one) => one.isAsync && fitting.some((other) => !other.isAsync && areRelated(one, other)));
}

/** Whether async code would read a synchronous call as another. */
export function hasAsyncOverload(call: CallNode, unit: Unit, catalog: Catalog): boolean {
  const semantics = semanticsOf(catalog);
  const { callee, name, receiver } = call;
  const isCandidate = catalog
    .functions(name)
    .some(({ declaration: one }) => one.isAsync && accepts(call, one, semantics));
  const isOfSdk = hasSdkOverload(call, unit, semantics);
  if ((!isCandidate && !isOfSdk) || name === 'setUp' || name === 'tearDown' || !('token' in callee)) return false;
  if (unit.uses.some(({ token }) => token === callee.token)) return false;
  // What the test code means is known. Its async namesakes are the copies that an earlier run made.
  const reference = unit.references.find(({ token, isCertain }) => token === callee.token && isCertain);
  if (reference?.targets.every(({ declaration }) => !declaration.isAsync)) return false;
  if (isOfSdk) return true;
  const known = semantics.meaningOf(call).members?.filter(({ declaration }) => accepts(call, declaration, semantics));
  if (known) return new Set(known.map(({ declaration }) => declaration.isAsync)).size > 1;
  return (!receiver || coreOf(semantics.typeOf(receiver)).kind !== 'named') && isPairedAnywhere(call, semantics);
}
