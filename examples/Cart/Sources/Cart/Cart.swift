import Dispatch

public struct Coupon {
    public struct Invalid: Error {}

    public let percent: Int

    /// A code is `SAVE` and a percentage, such as `SAVE10`.
    public init(_ code: String) throws {
        guard code.hasPrefix("SAVE"), let percent = Int(code.dropFirst(4)), (1...100).contains(percent) else {
            throw Invalid()
        }
        self.percent = percent
    }
}

public final class Cart {
    public private(set) var prices: [Int] = []
    private var coupon: Coupon?

    public init() {}

    public var total: Int {
        prices.reduce(0, +) * (100 - (coupon?.percent ?? 0)) / 100
    }

    public func add(price: Int) {
        prices.append(price)
    }

    public func apply(_ coupon: Coupon) {
        self.coupon = coupon
    }

    public func sync(completion: @escaping @Sendable () -> Void) {
        DispatchQueue.global().asyncAfter(deadline: .now() + 0.05, execute: completion)
    }
}
