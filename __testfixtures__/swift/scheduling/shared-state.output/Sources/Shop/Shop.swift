public final class Preferences {
    public static let shared = Preferences()
    public var currency = "EUR"

    public func reset() { currency = "EUR" }
}

public var taxRate = 20

public func label(_ amount: Int) -> String { "\(amount) \(Preferences.shared.currency)" }
