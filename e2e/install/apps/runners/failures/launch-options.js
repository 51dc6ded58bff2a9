// The test writes its browser here.
export default {}
