// swift-tools-version:5.10
import PackageDescription

let package = Package(name: "Case", targets: [
    .target(name: "Shop"),
    .testTarget(name: "ShopTests", dependencies: ["Shop", "CaseTestshiftSupport"]),
    .testTarget(name: "TaxTests", dependencies: ["Shop", "CaseTestshiftSupport"]),
    .target(name: "CaseTestshiftSupport", path: "Tests/TestshiftSupport"),
])
