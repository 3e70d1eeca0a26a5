import XCTest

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

class StatelessTests: XCTestCase {
    static let limit = 3
    class var unit: String { "kg" }

    func testReadsStatics() {
        XCTAssertEqual(Self.limit, 3)
        XCTAssertEqual(type(of: self).unit, "kg")
    }
}

final class MutatingTests: XCTestCase {
    var basket = Basket()
    private var count = 0

    func testMutatesThroughAMethod() {
        basket.put("egg")
        XCTAssertEqual(basket.items, ["egg"])
    }

    func testStartsAfresh() {
        XCTAssertEqual(basket.items, [])
        swap(&count, &basket.items.counted)
    }
}

final class PrivateStateTests: XCTestCase {
    private var seed = 4
    private let label: String? = nil

    func testReads() { XCTAssertEqual(seed, 4, label ?? "") }
}

final class LazyTests: XCTestCase {
    lazy var squares = (1...3).map { $0 * $0 }

    func testLazy() { XCTAssertEqual(squares.last, 9) }
}

final class DelegateTests: XCTestCase, DownloadDelegate {
    var size = 0

    func finished(_ size: Int) { self.size = size }

    func testIsCalledBack() {
        let download = Download()
        download.delegate = self
        download.start()
        XCTAssertEqual(size, 3)
    }
}

final class WeakSelfTests: XCTestCase {
    let answer = 42

    func testCapturesWeakly() {
        let read = { [weak self] in self?.answer }
        XCTAssertEqual(read(), 42)
    }
}

final class BundleTests: XCTestCase {
    func testFindsItsBundle() {
        XCTAssertFalse(Bundle(for: type(of: self)).bundlePath.isEmpty)
    }
}

@available(macOS 13, iOS 16, *)
public final class AvailabilityTests: XCTestCase, @unchecked Sendable {
    let delay = Duration.seconds(1)

    public func testAvailable() { XCTAssertEqual(delay, .milliseconds(1000)) }
}

#if canImport(Foundation)
final class ConditionalTests: XCTestCase {
    func testInsideIfFails() { XCTAssertTrue(Data([1]).isEmpty) }
}
#endif

final class SpreadTests: XCTestCase {
    var log: [String] = []

    func testHere() { XCTAssertEqual(log, []) }
}

private extension Array {
    var counted: Int {
        get { count }
        set {}
    }
}
