// In async code the compiler prefers a call's async overload, and then wants an `await` that is not there.
import { wordSet } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import type { Unit } from '../../index/model.js';
import { declaredTypes } from '../../index/types/declared-types.js';
import { VALUE_TYPES } from '../../index/types/sdk.js';
import { coreOf, type SwiftType } from '../../index/types/type.js';
import { type Call, fits, readCall } from '../../syntax/calls.js';
import type { Declaration } from '../../syntax/declarations.js';
import { closureIn, isMemberName } from '../../syntax/statements.js';
import { splitAt, type Token } from '../../syntax/tokens.js';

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

function hasSdkOverload(call: Call, unit: Unit, catalog: Catalog): boolean {
  const { name } = call;
  if (!isMemberName(name)) return false;
  const labels = call.arguments.map(({ label }) => label ?? '_').join();
  const shape = `${name.text}(${labels})${'{}'.repeat(call.trailingClosures.length)}`;
  const rows = SDK_OVERLOADS.filter(({ calls }) => calls.has(shape));
  if (rows.length === 0) return false;
  const types = declaredTypes(catalog);
  if (types.declarationsOf(name, unit)?.length) return false;
  const receiver = coreOf(types.receiverOf(name, unit));
  if (receiver.kind === 'named') return rows.some((row) => types.nominals.conforms(receiver, ...row.types));
  const isOwn = catalog.functions(name.text).some(({ declaration }) => fits(call, declaration));
  const imports = (framework: string): boolean =>
    unit.source.importedModules.includes(framework) ||
    (call.trailingClosures.length > 0 && catalog.files.some(({ text }) => text.includes(`import ${framework}`)));
  return rows.some(
    (row) => unit.mentions(...row.types) || (!isOwn && row.framework !== 'UIKit' && imports(row.framework)),
  );
}

/** How many parameters a closure names, where it writes them as in `{ value, error in`. */
function namedParameters(closure: Token): number | undefined {
  const head = closure.children.slice(0, closureIn(closure)?.index ?? 0).filter(({ text }) => text !== '[');
  const items = splitAt(head, ',');
  return items.length > 0 && items.every((item) => item.length === 1 && item[0]?.kind === 'word')
    ? items.length
    : undefined;
}

function mayTakeClosure(type: SwiftType, closure: Token): boolean {
  if (type.kind === 'named') return !type.declaration && !VALUE_TYPES.has(type.name);
  if (type.kind !== 'function') return true;
  const { length } = type.parameters;
  // A closure may take a single tuple apart.
  return length === 1 || (namedParameters(closure) ?? length) === length;
}

/** Labels alone would let a trailing closure stand for any parameter that is left. */
function accepts(call: Call, declaration: Declaration, catalog: Catalog): boolean {
  if (!fits(call, declaration)) return false;
  const { nominals } = declaredTypes(catalog);
  const left = declaration.parameters.slice(call.arguments.length);
  const takers = left.filter(({ type }) =>
    call.trailingClosures.some((closure) => mayTakeClosure(coreOf(nominals.read(type)), closure)),
  );
  return takers.length >= call.trailingClosures.length;
}

function membersNamed(declarations: readonly Declaration[], name: string): Declaration[] {
  return declarations.flatMap((one) => (one.isType ? membersNamed(one.members, name) : one.name === name ? [one] : []));
}

/** For a receiver of unknown type: whether any one type offers the call in both forms. */
function isPairedAnywhere(call: Call, catalog: Catalog): boolean {
  const { nominals } = declaredTypes(catalog);
  const name = call.name.text;
  const fitting = [...new Set(catalog.filesDeclaring(name, 'function'))]
    .flatMap((file) => membersNamed(file.parse()?.declarations ?? [], name))
    .filter((one) => one.kind === 'func' && accepts(call, one, catalog));
  const lineageOf = (one: Declaration): string[] => {
    const owner = nominals.ownerOf(one);
    return owner ? nominals.lineage(owner).map((type) => type.name) : [''];
  };
  const areRelated = (one: Declaration, other: Declaration): boolean =>
    lineageOf(one).includes(lineageOf(other)[0] ?? '') || lineageOf(other).includes(lineageOf(one)[0] ?? '');
  return fitting.some((one) => one.isAsync && fitting.some((other) => !other.isAsync && areRelated(one, other)));
}

/** Whether the word starts a synchronous call that async code would read as another. */
export function meansAsyncOverload(token: Token, unit: Unit, catalog: Catalog): boolean {
  const call = /^(setUp|tearDown)$/.test(token.text) ? undefined : readCall(token);
  if (!call || unit.uses.some((use) => use.token === token)) return false;
  // What the test code means is known. Its async namesakes are the copies that an earlier run made.
  const reference = unit.references.find((one) => one.token === token && one.isCertain);
  if (reference?.targets.every((target) => !target.declaration.isAsync)) return false;
  if (hasSdkOverload(call, unit, catalog)) return true;
  if (
    !catalog.functions(token.text).some(({ declaration }) => declaration.isAsync && accepts(call, declaration, catalog))
  )
    return false;
  const types = declaredTypes(catalog);
  const known = types.declarationsOf(token, unit)?.filter((one) => accepts(call, one, catalog));
  if (known) return known.some(({ isAsync }) => isAsync) && known.some(({ isAsync }) => !isAsync);
  return coreOf(types.receiverOf(token, unit)).kind !== 'named' && isPairedAnywhere(call, catalog);
}
