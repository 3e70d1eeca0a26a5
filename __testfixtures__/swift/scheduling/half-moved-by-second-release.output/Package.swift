// swift-tools-version:5.10
import PackageDescription

let package = Package(
    name: "Depot",
    targets: [
        .target(name: "Depot"),
        .testTarget(name: "DockTests", dependencies: ["Depot"]),
        .testTarget(name: "GateTests", dependencies: ["Depot"]),
        .testTarget(name: "RampTests", dependencies: ["Depot", "DepotTestshiftSupport"]),
        .testTarget(name: "YardTests", dependencies: ["Depot", "DepotTestshiftSupport"]),
        .target(name: "DepotTestshiftSupport", path: "Tests/TestshiftSupport"),
    ]
)
