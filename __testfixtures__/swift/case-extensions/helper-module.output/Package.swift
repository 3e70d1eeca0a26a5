// swift-tools-version:5.10
import PackageDescription

let package = Package(name: "Case", targets: [
    .target(name: "KitchenTesting", dependencies: ["CaseTestshiftSupport"]),
    .testTarget(name: "OvenTests", dependencies: ["KitchenTesting", "CaseTestshiftSupport"]),
    .target(name: "CaseTestshiftSupport", path: "Tests/TestshiftSupport"),
])
