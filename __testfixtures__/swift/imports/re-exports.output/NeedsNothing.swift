// A header comment stays on top.

import Testing

@MainActor @Suite(.serialized)
struct NeedsNothingTests {
    struct UIState { var isBusy = false }

    @Test func standardLibraryOnly() { #expect(!UIState().isBusy) }
}
