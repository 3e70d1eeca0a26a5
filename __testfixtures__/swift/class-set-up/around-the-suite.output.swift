import Foundation
import Testing

enum Printer {
    static var driver: String?
    static var installs = 0
    static var log: [String] = []
    @TaskLocal static var paper = "letter"
}

@Suite(.serialized, lifecycleOfLaserTests)
struct LaserTests {
    static func setUpSuite() {
        #expect(Printer.driver == nil)
        Printer.driver = "laser"
        Printer.installs = 1
    }

    static func tearDownSuite() {
        Printer.driver = nil
    }

    @Test func keepsItsDriver() async throws {
        try await Task.sleep(nanoseconds: 30_000_000)
        #expect(Printer.driver == "laser")
    }

    @MainActor @Test func installedOnce() { #expect(Printer.installs == 1) }
    @MainActor @Test func removedEarlyFails() { #expect(Printer.driver == nil) }
}

private let lifecycleOfLaserTests: SuiteLifecycle = .oneAtATime.with(setUp: LaserTests.setUpSuite, tearDown: LaserTests.tearDownSuite)

@MainActor @Suite(.serialized, lifecycleOfThermalTests)
struct ThermalTests {
    static func setUpSuite() { Printer.installs = 7 }

    @Test func isInstalled() { #expect(Printer.installs == 7) }

    @Test func throwsItsOwnError() {
        final class Overheated: Error {}
        #expect(Overheated() as Any is any Error)
    }
}

private let lifecycleOfThermalTests: SuiteLifecycle = .oneAtATime.with(setUp: { ThermalTests.setUpSuite() })

class DriverCase {
    class var driver: String { "generic" }

    class func setUpSuite() {
        Printer.installs = Printer.driver == nil ? 1 : 2
        Printer.driver = driver
    }

    class func tearDownSuite() { Printer.driver = nil }
}

@Suite(.serialized, lifecycleOfInkTests)
final class InkTests: DriverCase {
    override class var driver: String { "ink" }

    @Test func hasItsOwnDriver() async {
        await Task.yield()
        #expect(Printer.driver == "ink")
        #expect(Printer.installs == 1)
    }
}

private let lifecycleOfInkTests: SuiteLifecycle = .oneAtATime.with(setUp: InkTests.setUpSuite, tearDown: DriverCase.tearDownSuite)

@Suite(.serialized, lifecycleOfPlotterTests)
final class PlotterTests: DriverCase {
    override class func setUpSuite() {
        super.setUpSuite()
        Printer.driver? += " plotter"
    }

    @MainActor @Test func addsToTheInheritedDriver() { #expect(Printer.driver == "generic plotter") }
}

private let lifecycleOfPlotterTests: SuiteLifecycle = .oneAtATime.with(setUp: PlotterTests.setUpSuite, tearDown: DriverCase.tearDownSuite)

@MainActor
class A4Case {
    class func invokeTest(_ test: @Sendable () async -> Void) async {
        Printer.log.append("opened")
        await Printer.$paper.withValue("A4") {
            await test()
        }
        Printer.log = []
    }

    init() {
        addTeardownBlock { self.tearDown() }
        Printer.log.append(Printer.paper)
    }
    func tearDown() { #expect(Printer.paper == "A4") }
}

@MainActor @Suite(.serialized, .oneAtATime.with(invokeTest: A4Case.invokeTest))
final class MarginTests: A4Case {
    @Test func jamFails() throws { throw CancellationError() }
    @Test func onLetterFails() { #expect(Printer.paper == "letter") }
    @Test func wrapsSetUpToo() { #expect(Printer.log == ["opened", "A4"]) }
}

@MainActor @Suite(.serialized, lifecycleOfDuplexTests)
final class DuplexTests: A4Case {
    override class func invokeTest(_ test: @Sendable () async -> Void) async {
        if Printer.driver == nil {
            Printer.driver = "duplex"
            defer { Printer.driver = nil }
            await super.invokeTest(test)
        } else {
            await super.invokeTest(test)
        }
    }

    @Test func getsBothWrappers() { #expect([Printer.driver, Printer.paper] == ["duplex", "A4"]) }
}

private let lifecycleOfDuplexTests: SuiteLifecycle = .oneAtATime.with(invokeTest: { await DuplexTests.invokeTest($0) })
