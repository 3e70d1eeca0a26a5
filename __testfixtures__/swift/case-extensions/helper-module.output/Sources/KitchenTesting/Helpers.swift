import CaseTestshiftSupport
import Testing

extension SuiteHelpers {
    public func roomTemperature() -> Int { 20 }
}
