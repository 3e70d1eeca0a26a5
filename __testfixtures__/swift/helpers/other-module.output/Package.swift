// swift-tools-version:5.10
import PackageDescription

let package = Package(name: "Money", targets: [
    .target(name: "Money"),
    .target(name: "MoneyTestSupport", dependencies: ["Money"]),
    .testTarget(name: "MoneyTests", dependencies: ["MoneyTestSupport"]),
    .testTarget(name: "SpeedTests", dependencies: ["MoneyTestSupport"]),
])
