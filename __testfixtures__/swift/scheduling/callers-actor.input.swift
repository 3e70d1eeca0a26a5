import XCTest

final class Parcel {
    var weight = 0
    func fill(by amount: Int) async { weight += amount }
}

final class ParcelTests: XCTestCase {
    private func delivered(weighing weight: Int) -> Parcel {
        pause()
        let parcel = Parcel()
        parcel.weight = weight
        return parcel
    }

    private func pause() {
        let rang = XCTestExpectation(description: "rang")
        DispatchQueue.global().async { rang.fulfill() }
        wait(for: [rang], timeout: 10)
    }

    func testOffTheMainActor() async {
        let parcel = delivered(weighing: 1)
        await parcel.fill(by: 2)
        XCTAssertEqual(parcel.weight, 3)
    }

    func testOnItFails() { XCTAssertEqual(delivered(weighing: 1).weight, 2) }
}
