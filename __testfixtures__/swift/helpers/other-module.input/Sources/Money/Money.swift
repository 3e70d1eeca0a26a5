public struct Money: Equatable {
    public let cents: Int
    public init(cents: Int) { self.cents = cents }
}
