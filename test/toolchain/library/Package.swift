// swift-tools-version:5.10
import PackageDescription

let package = Package(name: "Library", targets: [
    .target(name: "Library"),
    .testTarget(name: "LibraryTests", dependencies: ["Library"]),
])
