// swift-tools-version:6.2
import PackageDescription

let package = Package(
    name: "Lamp",
    targets: [.testTarget(name: "LampTests", swiftSettings: [.defaultIsolation(MainActor.self)])]
)
