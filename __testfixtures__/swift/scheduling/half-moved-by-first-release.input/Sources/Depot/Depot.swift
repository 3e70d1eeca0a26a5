import Foundation

public enum Crane {
    public static var load: String?

    public static func lift(_ done: @escaping () -> Void) {
        DispatchQueue.global().asyncAfter(deadline: .now() + 0.05, execute: done)
    }
}
