import CaseTestshiftSupport
import Lift
import Testing

@Suite(.serialized, .oneAtATime)
struct DescentTests {
    @Test func reachesTheCellar() async {
        let floor = await ride(to: -1)
        #expect(floor == -1)
    }
}
