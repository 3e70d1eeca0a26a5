// swift-tools-version:5.10
import PackageDescription

let package = Package(name: "Case", targets: [
    .target(name: "Lift"),
    .testTarget(name: "DownTests", dependencies: ["Lift", "CaseTestshiftSupport"]),
    .testTarget(name: "UpTests", dependencies: ["Lift", "CaseTestshiftSupport"]),
    .target(name: "CaseTestshiftSupport", path: "Tests/TestshiftSupport"),
])
