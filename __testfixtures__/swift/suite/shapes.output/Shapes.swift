import Foundation
import Testing

protocol DownloadDelegate: AnyObject {
    func finished(_ size: Int)
}

final class Download {
    weak var delegate: DownloadDelegate?
    func start() { delegate?.finished(3) }
}

struct Basket {
    var items: [String] = []
    mutating func put(_ item: String) { items.append(item) }
}

@MainActor @Suite(.serialized)
final class StatelessTests {
    static let limit = 3
    class var unit: String { "kg" }

    @Test func readsStatics() {
        #expect(Self.limit == 3)
        #expect(type(of: self).unit == "kg")
    }
}

@MainActor @Suite(.serialized)
final class MutatingTests {
    var basket = Basket()
    private var count = 0

    @Test func mutatesThroughAMethod() {
        basket.put("egg")
        #expect(basket.items == ["egg"])
    }

    @Test func startsAfresh() {
        #expect(basket.items == [])
        swap(&count, &basket.items.counted)
    }
}

@MainActor @Suite(.serialized)
struct PrivateStateTests {
    private var seed = 4
    private let label: String? = nil

    @Test func reads() { #expect(seed == 4, "\(label ?? "")") }
}

@MainActor @Suite(.serialized)
final class LazyTests {
    lazy var squares = (1...3).map { $0 * $0 }

    @Test func testLazy() { #expect(squares.last == 9) }
}

@Suite(.serialized)
final class DelegateTests: DownloadDelegate {
    var size = 0

    func finished(_ size: Int) { self.size = size }

    @MainActor @Test func isCalledBack() {
        let download = Download()
        download.delegate = self
        download.start()
        #expect(size == 3)
    }
}

@Suite(.serialized)
final class WeakSelfTests {
    let answer = 42

    @MainActor @Test func capturesWeakly() {
        let read = { [weak self] in self?.answer }
        #expect(read() == 42)
    }
}

@MainActor @Suite(.serialized)
final class BundleTests {
    @Test func findsItsBundle() {
        #expect(!Bundle(for: type(of: self)).bundlePath.isEmpty)
    }
}

@MainActor @Suite(.serialized)
public final class AvailabilityTests: @unchecked Sendable {
    let delay = Duration.seconds(1)

    @available(macOS 13, iOS 16, *)
    @Test public func available() { #expect(delay == .milliseconds(1000)) }
}

#if canImport(Foundation)
@MainActor @Suite(.serialized)
struct ConditionalTests {
    @Test func insideIfFails() { #expect(Data([1]).isEmpty) }
}
#endif

@MainActor @Suite(.serialized)
final class SpreadTests {
    var log: [String] = []

    @Test func here() { #expect(log == []) }
}

private extension Array {
    var counted: Int {
        get { count }
        set {}
    }
}
