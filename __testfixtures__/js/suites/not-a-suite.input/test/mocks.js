exports.FakeProbe = class FakeProbe {
  testLine() {
    return true;
  }
};
