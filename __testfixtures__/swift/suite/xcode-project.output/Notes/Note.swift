import UIKit

final class Note: NSObject {
    @objc dynamic var title = ""

    func sync(_ done: @escaping () -> Void) { DispatchQueue.main.async(execute: done) }
}

final class EditorController: UIViewController {}
