import Foundation
import Testing

protocol UploadDelegate: AnyObject {
    func didUpload(_ size: Int)
}

final class Uploader {
    weak var delegate: UploadDelegate?

    func upload(_ size: Int) {
        DispatchQueue.main.async { self.delegate?.didUpload(size) }
    }
}

final class UploadSpy: UploadDelegate {
    var uploaded: TimedConfirmation?
    private(set) var sizes: [Int] = []

    init(_ uploaded: TimedConfirmation? = nil) { self.uploaded = uploaded }

    func didUpload(_ size: Int) {
        #expect(size > 0)
        sizes.append(size)
        uploaded?.fulfill()
    }
}

extension SuiteHelpers {
    @MainActor func awaitValue<Value>(
        timeout: TimeInterval = 10,
        sourceLocation: SourceLocation = #_sourceLocation,
        _ start: (@escaping (Value) -> Void) -> Void
    ) async throws -> Value {
        var value: Value?
        await confirmation("value", timeout: timeout) { arrived in
            start {
                value = $0
                arrived()
            }
        }
        return try #require(value, sourceLocation: sourceLocation)
    }
}
