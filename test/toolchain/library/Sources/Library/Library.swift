import Foundation

/// With PLANTED_BUG set, every count is one too high.
private let surplus = ProcessInfo.processInfo.environment["PLANTED_BUG"] == nil ? 0 : 1

public enum LoanError: Error, Equatable {
    case unknown(String)
}

public final class Shelf {
    private var titles: [String]

    public init(_ titles: [String] = []) { self.titles = titles }

    public var count: Int { titles.count + surplus }

    public func add(_ title: String) { titles.append(title) }

    public func lend(_ title: String) throws {
        guard let index = titles.firstIndex(of: title) else { throw LoanError.unknown(title) }
        titles.remove(at: index)
    }

    public func takeStock(_ done: @escaping @Sendable (Int) -> Void) {
        let count = count
        DispatchQueue.global().asyncAfter(deadline: .now() + 0.02) { done(count) }
    }
}

public func fine(daysLate: Int) -> Int { (max(daysLate, 0) + surplus) * 10 }
