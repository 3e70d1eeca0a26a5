import Foundation
import Testing

@MainActor @Suite(.serialized)
struct CancelTests {
    var devices: [String] = []

    init() throws {
        devices = CommandLine.arguments
        if devices.count > 9 { try Test.cancel("too many devices") }
    }

    @Test(.disabled(if: CommandLine.arguments.isEmpty))
    func constant() throws {
        #expect(!devices.isEmpty)
    }

    @Test func late() throws {
        let device = devices.first
        guard device != nil && devices.count > 1 else { try Test.cancel("no device") }
        guard let device else { try Test.cancel("none of \(devices.count)") }
        let connected = try connect(device)
        #expect(connected == device)
    }

    private func connect(_ device: String) throws -> String {
        if device.isEmpty { try Test.cancel() }
        return device
    }
}
