public struct Tag: Equatable {
    public let name: String
    public init(_ name: String) { self.name = name }
}

public final class Comment {
    public var text = ""
    public init() {}
}

public enum Issue { case typo }

public protocol Trait {}

public struct SourceLocation: Equatable {
    public var offset = 0
    public init() {}
}

struct Test {
    let score = 10
}
