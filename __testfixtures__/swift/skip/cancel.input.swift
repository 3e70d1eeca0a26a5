import XCTest

final class CancelTests: XCTestCase {
    var devices: [String] = []

    override func setUpWithError() throws {
        devices = CommandLine.arguments
        try XCTSkipIf(devices.count > 9, "too many devices")
    }

    func testConstant() throws {
        try XCTSkipIf(CommandLine.arguments.isEmpty)
        XCTAssertFalse(devices.isEmpty)
    }

    func testLate() throws {
        let device = devices.first
        try XCTSkipUnless(device != nil && devices.count > 1, "no device")
        guard let device else { throw XCTSkip("none of \(devices.count)") }
        let connected = try connect(device)
        XCTAssertEqual(connected, device)
    }

    private func connect(_ device: String) throws -> String {
        if device.isEmpty { throw XCTSkip() }
        return device
    }
}
