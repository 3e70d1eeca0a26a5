// swift-tools-version:6.0
import PackageDescription

// No project depends on this package: testshift copies pieces of its sources.
let package = Package(
    name: "TestshiftSupport",
    platforms: [.macOS(.v13)],
    targets: [
        .target(name: "TestshiftSupport"),
        .testTarget(name: "TestshiftSupportTests", dependencies: ["TestshiftSupport"]),
    ]
)
