import Foundation
import Testing

final class Parcel {
    var weight = 0
    func fill(by amount: Int) async { weight += amount }
}

@Suite(.serialized)
struct ParcelTests {
    private func delivered(isolation: isolated (any Actor)? = #isolation, weighing weight: Int) async -> Parcel {
        await pause()
        let parcel = Parcel()
        parcel.weight = weight
        return parcel
    }

    private func pause(isolation: isolated (any Actor)? = #isolation) async {
        let rang = TimedConfirmation(description: "rang")
        DispatchQueue.global().async { rang.fulfill() }
        await fulfillment(of: [rang], timeout: 10)
    }

    @Test func offTheMainActor() async {
        let parcel = await delivered(weighing: 1)
        await parcel.fill(by: 2)
        #expect(parcel.weight == 3)
    }

    @MainActor @Test func onItFails() async { #expect(await delivered(weighing: 1).weight == 2) }
}
